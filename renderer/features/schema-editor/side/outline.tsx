import { UnstyledButton } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { parseJson } from '../../../../shared/json/parse';
import { hideRoundedIntegers } from '../../../../shared/schema/json-schema/long-numbers';
import { describeFormat } from '../../../../shared/schema/formats';
import type { OutlineRow } from '../../../../shared/schema/outline';
import type { ProtobufDescription } from '../../../../shared/schema/formats/protobuf/description';
import { mainFileOf, mainTextOf, type Source } from '../../../../shared/schema/source';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { openDraft } from '../../../frame/layout';
import { Empty } from '../../../ui/empty';
import { Tag } from '../../../ui/tag';
import { VirtualList } from '../../../ui/virtual-list';
import classes from '../source/source.module.css';

/** Undefined while the text does not parse. */
function outlineOf(source: Source): OutlineRow[] | undefined {
  const { value } = parseJson(hideRoundedIntegers(mainTextOf(source)));
  return value === undefined ? undefined : (describeFormat(source).outline?.(value) ?? []);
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
