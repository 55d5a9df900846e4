import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import classes from '../source/source.module.css';
import { BrokerSettings } from './brokers';
import { ChangesView, type Changes } from './changes';
import { LiveSample } from './live-sample';
import { RefusedShare } from './refused-share';
import { addSample } from './sample-store';
import { Samples } from './samples';

const tabs = ['Live', 'Samples', 'Changes', 'Brokers'] as const;
export type SideTab = (typeof tabs)[number];

interface Props {
  draft: SchemaDraft;
  changes: Changes;
  tab: SideTab;
  onTab: (tab: SideTab) => void;
}

export function SidePanel({ draft, changes, tab, onTab }: Props): ReactNode {
  function tryExample(text: string): void {
    addSample(draft, text);
    onTab('Samples');
  }
  const views: Record<SideTab, ReactNode> = {
    Live: (
      <>
        <RefusedShare draft={draft} onTry={tryExample} />
        <LiveSample source={draft.source} onKeep={tryExample} />
      </>
    ),
    Samples: <Samples draft={draft} />,
    Changes: <ChangesView changes={changes} onTry={tryExample} />,
    Brokers: <BrokerSettings draft={draft} />,
  };
  return (
    <Tabs className={classes.column} value={tab} onChange={(value) => onTab(value as SideTab)}>
      <Tabs.List aria-label="Beside the schema" flex="none">
        {tabs.map((name) => (
          <Tabs.Tab key={name} value={name} h={30} px={8} fz="xs">
            {name}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={tab} className={classes.body}>
        {views[tab]}
      </Tabs.Panel>
    </Tabs>
  );
}
