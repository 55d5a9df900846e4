import type { Command } from '../../frame/feature';
import { showDialog } from '../../ui/dialog';
import { columnTitles, nextSort, sortInEffect, type Column } from './columns';
import type { Grouping } from './groups';
import { isInFront, openOverview, setSelected, unfiltered, useOverview } from './store';
import { currentTargets, type Targets } from './targets';

type Actions = typeof import('./bulk-actions');

function bulkCommand(
  id: string,
  title: string,
  act: (actions: Actions, targets: Targets) => unknown,
): Command {
  return {
    id: `overview.${id}`,
    title,
    enabled(): boolean {
      if (!isInFront() || useOverview.getState().isBusy) return false;
      const { keys, hidden } = currentTargets();
      return keys.length + hidden > 0;
    },
    async run(): Promise<void> {
      const targets = currentTargets();
      await act(await import('./bulk-actions'), targets);
    },
  };
}

const viewCommand = (id: string, title: string, run: () => unknown): Command => ({
  id: `overview.${id}`,
  title: `Overview: ${title}`,
  enabled: isInFront,
  run,
});

const groupCommand = (grouping: Grouping, title: string): Command =>
  viewCommand(`group.${grouping}`, title, () => useOverview.setState({ grouping }));

export const overviewCommands: readonly Command[] = [
  {
    id: 'overview.open',
    title: 'Overview of policies',
    keys: ['alt+o'],
    menu: 'View',
    run: () => openOverview({ focus: 'table' }),
  },
  {
    id: 'page.topics',
    title: 'Map a topic to its policies',
    keys: ['alt+m'],
    menu: 'View',
    run: () => openOverview({ focus: 'topic' }),
  },
  {
    id: 'overview.overlapping',
    title: 'Show policies whose filters overlap',
    run: () => openOverview({ ...unfiltered, subset: 'overlapping', focus: 'table' }),
  },
  {
    id: 'overview.unusedSchemas',
    title: 'Show unused schemas',
    async run(): Promise<void> {
      const { unusedList } = await import('./unused-schemas');
      await showDialog('Schemas that no policy uses', unusedList);
    },
  },
  bulkCommand('publish', 'Publish the selected policies…', (actions, targets) =>
    actions.publishPolicies(targets),
  ),
  bulkCommand('drop', 'Switch the selected policies to dropping', (actions, targets) =>
    actions.switchPolicies(targets, 'drop'),
  ),
  bulkCommand('log', 'Switch the selected policies to logging', (actions, targets) =>
    actions.switchPolicies(targets, 'log'),
  ),
  bulkCommand('delete', 'Delete the selected policies', (actions, targets) =>
    actions.deletePolicies(targets),
  ),
  viewCommand('selectAll', 'select all policies shown', () =>
    setSelected(useOverview.getState().shown, true),
  ),
  {
    ...viewCommand('filter', 'filter', () => useOverview.setState({ focus: 'query' })),
    keys: ['mod+f'],
    keysApply: (target) => !target.closest('.monaco-editor'),
  },
  viewCommand('clear', 'clear the filters', () => useOverview.setState(unfiltered)),
  groupCommand('tree', 'group as a topic tree'),
  ...[1, 2, 3].map((level) => groupCommand(level, `group by topic level ${level}`)),
  groupCommand('none', 'no groups'),
  ...Object.entries(columnTitles).map(([column, title]) =>
    viewCommand(`sort.${column}`, `sort by ${title}`, () =>
      useOverview.setState((state) => ({ sort: nextSort(sortInEffect(state), column as Column) })),
    ),
  ),
];
