import { ActionIcon } from '@mantine/core';
import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Boundary } from '../ui/boundary';
import { moveAmongTabs } from '../ui/tab-keys';
import { contributed } from './feature';
import classes from './frame.module.css';
import { isPanelShown, showPanel, togglePanel, useLayout } from './layout';

export function BottomPanel(): ReactNode {
  const panelId = useLayout((layout) => layout.panelId);
  const open = useLayout(isPanelShown);
  const panels = contributed((feature) => feature.panels);
  const shown = panels.find(({ id }) => id === panelId) ?? panels[0];
  return (
    <section aria-label="Bottom panel" className={classes.column}>
      <div className={classes.tabBar}>
        <div role="tablist" aria-label="Panels" className={classes.tabList} onKeyDown={moveAmongTabs}>
          {panels.map(({ id, title, Badge }) => (
            <div
              key={id}
              role="tab"
              aria-selected={open && id === shown?.id}
              tabIndex={id === shown?.id ? 0 : -1}
              className={classes.panelTab}
              onClick={() => showPanel(id)}
              onKeyDown={({ key }) => key === 'Enter' && showPanel(id)}
            >
              {title}
              {Badge && <Badge />}
            </div>
          ))}
        </div>
        <ActionIcon aria-label={open ? 'Hide the panel' : 'Show the panel'} onClick={togglePanel}>
          {open ? <ChevronDown /> : <ChevronUp />}
        </ActionIcon>
      </div>
      {open && shown && (
        <div
          role="tabpanel"
          aria-label={shown.title}
          className={classes.fill}
          data-region="panel"
          tabIndex={-1}
        >
          <Boundary key={shown.id}>
            <shown.View />
          </Boundary>
        </div>
      )}
    </section>
  );
}
