import { lazy, Suspense, type ReactNode } from 'react';
import classes from './code-editor.module.css';
import type { CodeEditorProps } from './props';

const MonacoEditor = lazy(async () => ({ default: (await import('./monaco-editor')).MonacoEditor }));

/** Monaco, loaded on first use. It fills its parent, which must have a height. */
export function CodeEditor(props: CodeEditorProps): ReactNode {
  return (
    <div className={classes.frame} data-compact={props.compact || undefined} data-code-editor={props.label}>
      <Suspense>
        <MonacoEditor key={`${props.language}:${props.path}`} {...props} />
      </Suspense>
    </div>
  );
}
