import { lazy, Suspense, type ReactNode } from 'react';
import classes from './code-editor.module.css';
import type { CodeDiffProps } from './props';

const MonacoDiff = lazy(async () => ({ default: (await import('./monaco-diff')).MonacoDiff }));

/** Two texts and what differs, read-only. It fills its parent, which must have a height. */
export function CodeDiff(props: CodeDiffProps): ReactNode {
  return (
    <div className={classes.frame} data-code-editor={props.label}>
      <Suspense>
        <MonacoDiff {...props} />
      </Suspense>
    </div>
  );
}
