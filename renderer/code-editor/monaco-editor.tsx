import * as monaco from 'monaco-editor/editor';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react';
import { isInDialog } from '../ui/focus';
import classes from './code-editor.module.css';
import { fontOptions } from './font-size';
import { describeJson } from './json-help';
import { commonOptions, createModel } from './monaco';
import type { CodeEditorProps } from './props';
import { rangeFinder, setText, showFaults, showMarkers } from './ranges';
import { declarePayload } from './script-help';

const compactOptions: monaco.editor.IEditorOptions = {
  folding: false,
  guides: { indentation: false },
  lineDecorationsWidth: 8,
  lineNumbers: 'off',
  overviewRulerLanes: 0,
  padding: { top: 4, bottom: 4 },
  renderLineHighlight: 'none',
  scrollbar: { ...commonOptions.scrollbar, alwaysConsumeMouseWheel: false },
  tabFocusMode: true,
  wordWrap: 'on',
};

const viewStates = new Map<string, monaco.editor.ICodeEditorViewState | null>();

interface Mounted {
  editor: monaco.editor.IStandaloneCodeEditor;
  model: monaco.editor.ITextModel;
  /** True while a new `value` goes in, which is no edit of the user's. */
  following: boolean;
}

/** Its parent gives it a new key when the path or language changes. */
export function MonacoEditor(props: CodeEditorProps): ReactNode {
  const {
    value,
    marks,
    faults,
    jsonSchema,
    declarations,
    reveal,
    readOnly = false,
    label,
    placeholder,
  } = props;
  const element = useRef<HTMLDivElement>(null);
  const mounted = useRef<Mounted>(null);
  const latest = useEffectEvent(() => props);

  useLayoutEffect(() => {
    if (!element.current) return;
    const { path, language, value, compact } = latest();
    const model = createModel(value, language);
    const editor = monaco.editor.create(element.current, {
      ...commonOptions,
      ...fontOptions(),
      ...(compact && compactOptions),
      model,
      quickSuggestions: { other: true, strings: language === 'json', comments: false },
      wordBasedSuggestions: language === 'proto' ? 'currentDocument' : 'off',
    });
    const state = { editor, model, following: false };
    mounted.current = state;
    editor.restoreViewState(viewStates.get(path) ?? null);
    model.onDidChangeContent(() => state.following || latest().onChange?.(model.getValue()));
    return () => {
      viewStates.set(path, editor.saveViewState());
      editor.dispose();
      model.dispose();
    };
  }, []);

  // Not a passive effect: one that ran after the next keystroke would put the older text back.
  useLayoutEffect(() => {
    const state = mounted.current;
    if (!state) return;
    state.following = true;
    setText(state.model, value);
    state.following = false;
  }, [value]);

  useEffect(() => {
    mounted.current?.editor.updateOptions({ readOnly, domReadOnly: readOnly, ariaLabel: label, placeholder });
  }, [readOnly, label, placeholder]);

  useEffect(() => {
    if (mounted.current) showMarkers(mounted.current.model, marks ?? []);
  }, [marks, value]);

  useEffect(() => {
    if (mounted.current && jsonSchema) return describeJson(mounted.current.model, jsonSchema);
  }, [jsonSchema]);

  useEffect(() => {
    if (mounted.current && faults) return showFaults(mounted.current.editor, faults);
  }, [faults]);

  useEffect(() => {
    if (declarations !== undefined) return declarePayload(declarations);
  }, [declarations]);

  useEffect(() => {
    if (!mounted.current || !reveal) return;
    const { editor, model } = mounted.current;
    const start = rangeFinder(model)(reveal).getStartPosition();
    editor.setPosition(start);
    editor.revealPositionInCenterIfOutsideViewport(start);
    // Monaco may finish loading while the user is already typing into a dialog.
    if (!isInDialog(document.activeElement)) editor.focus();
  }, [reveal]);

  // Monaco puts its menu beside the editor, where only this class gives it the theme's colours.
  return <div ref={element} className={`${classes.monaco} monaco-component`} />;
}
