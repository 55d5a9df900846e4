import { Text, UnstyledButton } from '@mantine/core';
import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { toPointer } from '../../../shared/json/pointer';
import { usagesOf, type Usage } from '../../../shared/workspace/usage';
import { activeDraftKey, openDraft, useLayout } from '../../frame/layout';
import { DraftIcon } from '../../ui/draft-icon';
import { VirtualList } from '../../ui/virtual-list';
import { useWorkspace } from '../../workspace/store';
import classes from './explorer.module.css';

const rowHeight = 26;

interface Props {
  usages: readonly Usage[];
  maxRows: number;
  onOpen?: () => void;
}

/** Each row opens its draft at the place of use. */
export function UsageList({ usages, maxRows, onOpen }: Props): ReactNode {
  if (usages.length === 0)
    return (
      <Text size="xs" c="dimmed" px={10} pb={8}>
        No other draft names it.
      </Text>
    );
  return (
    <div style={{ height: Math.min(usages.length, maxRows) * rowHeight }}>
      <VirtualList label="Used by" items={usages} rowHeight={rowHeight}>
        {({ user, file, path, role }) => (
          <UnstyledButton
            className={classes.usage}
            title={`${user.id}: ${role}`}
            onClick={() => {
              onOpen?.();
              openDraft(user.key, { file, path: toPointer(path) });
            }}
          >
            <DraftIcon draft={user} />
            <span className="truncate">{user.id}</span> <small className="truncate dimmed">{role}</small>
          </UnstyledButton>
        )}
      </VirtualList>
    </div>
  );
}

/** Under the drafts, while a schema or script is in front. */
export function UsedBySection(): ReactNode {
  const key = useLayout(activeDraftKey) ?? '';
  const workspace = useDeferredValue(useWorkspace((state) => state.workspace));
  const usages = useMemo(() => {
    const draft = workspace.drafts.get(key);
    return draft && 'source' in draft ? usagesOf(workspace, draft) : undefined;
  }, [workspace, key]);
  return (
    usages && (
      <section className={classes.usedBy}>
        <h2 className="eyebrow">Used by</h2>
        <UsageList usages={usages} maxRows={5} />
      </section>
    )
  );
}
