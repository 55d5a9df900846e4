import { UnstyledButton } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { parseJson } from '../../../../shared/json/parse';
import { asObject, asString } from '../../../../shared/json/value';
import { describeFormat } from '../../../../shared/schema/formats';
import { columnsOf } from '../../../../shared/schema/options';
import { outlineOfAvro, outlineOfJsonSchema, type OutlineRow } from '../../../../shared/schema/outline';
import type { ProtobufDescription } from '../../../../shared/schema/protobuf/description';
import { formatOf, mainFileOf, mainTextOf, type Source } from '../../../../shared/schema/source';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { openDraft } from '../../../frame/layout';
import { Empty } from '../../../ui/empty';
import { Tag } from '../../../ui/tag';
import { VirtualList } from '../../../ui/virtual-list';
import classes from '../source/source.module.css';

/** Undefined while the text does not parse. */
function outlineOf(source: Source): OutlineRow[] | undefined {
  const { language } = describeFormat(source);
  const { value } = parseJson(mainTextOf(source));
  if (value === undefined) return undefined;
  if (language === 'json-schema') return outlineOfJsonSchema(value);
  if (language === 'avro') return outlineOfAvro(value);
  const columns = formatOf(source) === 'csv' ? columnsOf(asString(asObject(value).headerValues)) : [];
  return columns.map((name, at) => ({
    depth: 0,
    name,
    type: `column ${at + 1}`,
    required: true,
    place: { path: '/headerValues' },
  }));
}

export function Outline({
  draft: { key, source },
  protobuf,
}: {
  draft: SchemaDraft;
  protobuf?: ProtobufDescription;
}): ReactNode {
  const rows = useMemo(() => protobuf?.outline ?? outlineOf(source), [protobuf, source]);
  if (!rows)
    return <Empty title="No outline yet">The fields show here once the schema has no mistakes.</Empty>;
  if (rows.length === 0)
    return <Empty title="No fields">The fields that the schema declares are listed here.</Empty>;
  return (
    <VirtualList label="Fields" items={rows} rowHeight={24}>
      {({ depth, name, type, required, place }) => (
        <UnstyledButton
          className={classes.field}
          style={{ paddingLeft: 10 + depth * 14 }}
          title={`${name}: ${type}`}
          onClick={() => openDraft(key, { ...place, file: `${key}/${place.file ?? mainFileOf(source)}` })}
        >
          <span className="mono truncate">{name}</span>
          <span className={`dimmed truncate ${classes.spacer}`}>{type}</span>
          {required && <Tag>required</Tag>}
        </UnstyledButton>
      )}
    </VirtualList>
  );
}
