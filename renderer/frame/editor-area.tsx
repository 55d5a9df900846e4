import { Button } from '@mantine/core';
import { createElement, type ReactNode } from 'react';
import { Boundary } from '../ui/boundary';
import { Empty } from '../ui/empty';
import { useWorkspace } from '../workspace/store';
import { allCommands, runCommand } from './commands';
import { EditorTabs } from './editor-tabs';
import { contributed, Contributions } from './feature';
import classes from './frame.module.css';
import { useLayout, type Tab } from './layout';

function NothingOpen(): ReactNode {
  const isEmpty = useWorkspace(({ workspace }) => workspace.drafts.size === 0);
  const starts = [
    ...allCommands().filter(({ id }) => isEmpty && ['discover.broker', 'discover.capture'].includes(id)),
    ...(['schema', 'policy'] as const).flatMap(
      (kind) => allCommands().find(({ creates }) => creates === kind) ?? [],
    ),
    ...allCommands().filter(({ id }) => id === 'policy.newFromTemplate'),
  ];
  return (
    <Empty
      title={isEmpty ? 'This workspace is empty' : 'Nothing is open'}
      actions={starts.map(({ id, title }) => (
        <Button
          key={id}
          variant={id.startsWith('discover.') ? 'filled' : 'default'}
          onClick={() => runCommand(id)}
        >
          {title}
        </Button>
      ))}
    >
      {isEmpty
        ? 'Let Sluice draft schemas and policies from real traffic. Or write a schema, and a data policy that validates a topic against it.'
        : 'Pick a draft on the left, or start a new one.'}
    </Empty>
  );
}

function TabView({ tab }: { tab: Tab }): ReactNode {
  const kind = useWorkspace(({ workspace }) =>
    'draftKey' in tab ? workspace.drafts.get(tab.draftKey)?.kind : undefined,
  );
  if ('pageId' in tab) {
    const page = contributed((feature) => feature.pages).find(({ id }) => id === tab.pageId);
    return page && <page.View argument={tab.argument} />;
  }
  const [editor] = contributed((feature) => kind && feature.editors?.[kind]);
  return editor && createElement(editor, { draftKey: tab.draftKey });
}

export function EditorArea(): ReactNode {
  const tab = useLayout(({ tabs, activeId }) => tabs.find(({ id }) => id === activeId));
  return (
    <main className={classes.column}>
      <Contributions slot="Notice" />
      <EditorTabs />
      {/* Undo inside an element with data-edits-draft is the workspace's, not the text field's own. */}
      <div
        className={classes.fill}
        data-region="editor"
        tabIndex={-1}
        data-edits-draft={tab && 'draftKey' in tab ? '' : undefined}
      >
        <Boundary key={tab?.id}>{tab ? <TabView tab={tab} /> : <NothingOpen />}</Boundary>
      </div>
    </main>
  );
}
