import { UnstyledButton } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { parseJson } from '../../../../shared/json/parse';
import { hideRoundedIntegers } from '../../../../shared/schema/json-schema/long-numbers';
import { describeFormat } from '../../../../shared/schema/formats';
import type { OutlineRow } from '../../../../shared/schema/outline';
import type { ProtobufDescription } from '../../../../shared/schema/formats/protobuf/description';
import { mainFileOf, mainTextOf, type Source, type Version } from '../../../../shared/schema/source';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { openDraft } from '../../../frame/layout';
import { Banner } from '../../../ui/banner';
import { Empty } from '../../../ui/empty';
import { Tag } from '../../../ui/tag';
import { VirtualList } from '../../../ui/virtual-list';
import { useProtobuf } from '../protobuf';
import classes from '../source/source.module.css';

/** Undefined while the text does not parse. */
function outlineOf(source: Source): OutlineRow[] | undefined {
  const { value } = parseJson(hideRoundedIntegers(mainTextOf(source)));
  return value === undefined ? undefined : (describeFormat(source).outline?.(value) ?? []);
}

interface Props {
  draftKey: string;
  source: Source;
  protobuf?: ProtobufDescription;
}

function Rows({ draftKey, source, protobuf }: Props): ReactNode {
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
          onClick={() =>
            openDraft(draftKey, { ...place, file: `${source.folder}/${place.file ?? mainFileOf(source)}` })
          }
        >
          <span className="mono truncate">{name}</span>
          <span className={`dimmed truncate ${classes.spacer}`}>{type}</span>
          {required && <Tag>required</Tag>}
        </UnstyledButton>
      )}
    </VirtualList>
  );
}

/** Fields that cannot be edited here. `children` says why. */
export function Outline({ children, ...props }: Props & { children: ReactNode }): ReactNode {
  return (
    <>
      <Banner tone="accent">{children}</Banner>
      <div className={classes.body}>
        <Rows {...props} />
      </div>
    </>
  );
}

export function VersionOutline({ draft, version }: { draft: SchemaDraft; version: Version }): ReactNode {
  const protobuf = useProtobuf(version.source);
  const isCompiled = describeFormat(version.source).isCompiled;
  return (
    <Outline draftKey={draft.key} source={version.source} protobuf={isCompiled ? protobuf : undefined}>
      {draft.frozen.some(({ number }) => number === version.number)
        ? `Version ${version.number} is frozen, so it never changes. Edits under Draft make the next version.`
        : `Version ${version.number} is the draft. Edit it under Draft.`}
    </Outline>
  );
}
