import { Anchor, Text } from '@mantine/core';
import { useDeferredValue, type ReactNode } from 'react';
import { derived } from '../../../shared/derived';
import { bindingOf } from '../../../shared/dialects/maps/bodies';
import { compareNaturally } from '../../../shared/text/natural-order';
import { countOf } from '../../../shared/text/wording';
import type { Draft, SchemaDraft } from '../../../shared/workspace/draft';
import { unusedSchemas } from '../../../shared/workspace/usage';
import { emptyWorkspace, type Workspace } from '../../../shared/workspace/workspace';
import { runCommand } from '../../frame/commands';
import { openDraft } from '../../frame/layout';
import { DraftIcon } from '../../ui/draft-icon';
import { Tag } from '../../ui/tag';
import { VirtualList } from '../../ui/virtual-list';
import { filledWorkspace, useFilledWorkspace } from '../../workspace/store';
import classes from './overview.module.css';

/** MAPS enforces such a schema without a policy. */
const isBoundToTopics = ({ source }: SchemaDraft): boolean => Object.values(bindingOf(source)).some(Boolean);

const unusedIn = derived((workspace: Workspace) =>
  unusedSchemas(workspace, isBoundToTopics).sort((a, b) => compareNaturally(a.id, b.id)),
);

function SchemaLink({ draft, onOpen }: { draft: Draft; onOpen?: () => void }): ReactNode {
  function open(): void {
    onOpen?.();
    openDraft(draft.key);
  }
  return (
    <Anchor
      component="button"
      fz="inherit"
      className="truncate"
      title={`No policy uses ${draft.id}`}
      onClick={open}
    >
      {draft.id}
    </Anchor>
  );
}

const rowHeight = 26;

export function unusedList(close: () => void): ReactNode {
  const unused = unusedIn(filledWorkspace());
  if (unused.length === 0)
    return <Text size="xs">Every schema is used by a policy, directly or by a reference.</Text>;
  return (
    <div style={{ height: Math.min(unused.length, 12) * rowHeight }}>
      <VirtualList label="Unused schemas" items={unused} rowHeight={rowHeight}>
        {(draft) => (
          <div className={classes.unusedRow}>
            <DraftIcon draft={draft} /> <SchemaLink draft={draft} onOpen={close} />
          </div>
        )}
      </VirtualList>
    </div>
  );
}

/** The first few by name, and the way to all. */
export function UnusedSchemas(): ReactNode {
  const unused = unusedIn(useDeferredValue(useFilledWorkspace(), emptyWorkspace));
  if (unused.length === 0) return null;
  return (
    <div role="group" aria-label="Unused schemas" className={classes.unused}>
      <button type="button" className={classes.plain} onClick={() => runCommand('overview.unusedSchemas')}>
        <Tag tone="warn">{countOf(unused.length, 'unused schema')}</Tag>
      </button>
      {unused.slice(0, 3).map((draft) => (
        <SchemaLink key={draft.key} draft={draft} />
      ))}
      {unused.length > 3 && '…'}
    </div>
  );
}
