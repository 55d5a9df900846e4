import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Split } from '../ui/split';
import classes from './frame.module.css';

interface Props {
  title: ReactNode;
  /** Buttons beside the title. */
  actions?: ReactNode;
  inspector: ReactNode;
  children: ReactNode;
}

/** An editor with the inspector on its right. */
export function WithInspector({ title, actions, inspector, children }: Props): ReactNode {
  const pane = (
    <aside className={classes.inspector} aria-label="Inspector">
      <div className={classes.inspectorTitle}>
        <h2 className="truncate">{title}</h2>
        {actions}
      </div>
      <Stack gap="sm" px="sm" pb="sm">
        {inspector}
      </Stack>
    </aside>
  );
  return (
    <Split label="Resize the inspector" side="right" size={300} min={220} maxIfCramped={250} pane={pane}>
      {children}
    </Split>
  );
}
