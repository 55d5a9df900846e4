import type { ReactNode } from 'react';
import { Split } from '../ui/split';
import { BottomPanel } from './bottom-panel';
import { EditorArea } from './editor-area';
import { Contributions } from './feature';
import classes from './frame.module.css';
import { isPanelShown, useLayout } from './layout';
import { MenuBar } from './menu-bar';

export function Frame(): ReactNode {
  const panelOpen = useLayout(isPanelShown);
  return (
    <>
      <MenuBar />
      <div className={classes.fill}>
        <Split
          label="Resize the explorer"
          side="left"
          size={224}
          min={160}
          maxIfCramped={184}
          pane={<Contributions slot="Sidebar" />}
        >
          <Split
            label="Resize the panel"
            side="bottom"
            size={270}
            min={120}
            maxIfCramped={220}
            shrunkTo={panelOpen ? undefined : 33}
            pane={<BottomPanel />}
          >
            <EditorArea />
          </Split>
        </Split>
      </div>
      <footer className={classes.statusBar}>
        <Contributions slot="Status" />
        <span style={{ flex: 1 }} />
        <Contributions slot="StatusEnd" />
      </footer>
    </>
  );
}
