import * as monaco from 'monaco-editor/editor';
import { useEffect, useRef, type ReactNode } from 'react';
import classes from './code-editor.module.css';
import { fontOptions } from './font-size';
import './json-help';
import { commonOptions, createModel } from './monaco';
import type { CodeDiffProps } from './props';

export function MonacoDiff({
  language,
  before,
  after,
  label,
  inline = false,
  line,
}: CodeDiffProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!element.current) return;
    const editor = monaco.editor.createDiffEditor(element.current, {
      ...commonOptions,
      ...fontOptions(),
      readOnly: true,
      renderSideBySide: !inline,
      useInlineViewWhenSpaceIsLimited: false,
      renderOverviewRuler: false,
      renderGutterMenu: false,
      ignoreTrimWhitespace: false,
    });
    // Monaco makes all tooltips with the services of the newest editor, and a diff's services end with it.
    // A plain editor's last, so one is made the newest.
    monaco.editor.create(document.createElement('div'), { model: null }).dispose();
    const [original, modified] = [createModel(before, language), createModel(after, language)];
    const view = editor.createViewModel({ original, modified });
    editor.setModel(view);
    editor.getOriginalEditor().updateOptions({ ariaLabel: `${label}, before` });
    editor.getModifiedEditor().updateOptions({ ariaLabel: `${label}, after` });
    if (line === undefined) editor.revealFirstDiff();
    else
      void view.waitForDiff().then(
        () => editor.getModel() && editor.revealLineInCenter(line),
        () => undefined,
      );
    return () => {
      editor.setModel(null);
      // Disposing of the view first stops a comparison that is under way, which would miss its models.
      for (const each of [view, editor, original, modified]) each.dispose();
    };
  }, [language, before, after, label, inline, line]);

  return <div ref={element} className={`${classes.monaco} monaco-component`} />;
}
