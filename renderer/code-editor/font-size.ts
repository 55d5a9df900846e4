import * as monaco from 'monaco-editor/editor';
import { editorFontSize } from '../../shared/settings/settings';
import { useSettings } from '../host/settings';

export function fontOptions(): monaco.editor.IEditorOptions {
  const fontSize = useSettings.getState().settings.editorFontSize ?? editorFontSize.initial;
  return { fontSize, lineHeight: Math.round(1.5 * fontSize) };
}

useSettings.subscribe(() => {
  for (const editor of [...monaco.editor.getDiffEditors(), ...monaco.editor.getEditors()])
    editor.updateOptions(fontOptions());
});
