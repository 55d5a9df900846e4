import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/javascript/register';
import 'monaco-editor/languages/definitions/protobuf/register';
import 'monaco-editor/languages/definitions/xml/register';
import './script-help';
import ScriptWorker from './script-worker?worker';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';

import { bridgeName } from '../../shared/api/bridge';
import { attempt } from '../ui/notify';
import { api } from '../host/link';
import { theme } from '../ui/theme';
import { followColorScheme } from './color-scheme';
import type { Language } from './props';

/** Sets Monaco up, once. Its workers are bundled, so nothing is fetched from a network. */

self.MonacoEnvironment = {
  getWorker: (_, label) => new ({ json: JsonWorker, javascript: ScriptWorker }[label] ?? EditorWorker)(),
};

// Closing an editor cancels its pending work, and Monaco leaves some of those promises unhandled.
window.addEventListener('unhandledrejection', (event) => {
  if (event.reason instanceof Error && event.reason.name === 'Canceled') event.preventDefault();
});

followColorScheme();

/** Monaco's own menu pastes by reading the clipboard, which in Electron the page may not do. */
const hasNativeTextMenu = bridgeName in window;

if (hasNativeTextMenu) {
  monaco.editor.onDidCreateEditor((editor) =>
    editor.onContextMenu(({ event }) => {
      event.preventDefault();
      attempt(() => api.system.showTextMenu({ isEditable: !editor.getRawOptions().readOnly }));
    }),
  );
}

/** What is typed is what stands: no key adds a second character, or takes a suggestion by the way. */
const literalTyping = {
  acceptSuggestionOnCommitCharacter: false,
  acceptSuggestionOnEnter: 'smart',
  autoClosingBrackets: 'never',
  autoClosingComments: 'never',
  autoClosingQuotes: 'never',
  autoSurround: 'never',
} satisfies monaco.editor.IEditorOptions;

export const commonOptions = {
  ...literalTyping,
  automaticLayout: true,
  contextmenu: !hasNativeTextMenu,
  // A plain text area works with every screen reader and input method.
  editContext: false,
  fixedOverflowWidgets: true,
  fontFamily: theme.fontFamilyMonospace,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  padding: { top: 8, bottom: 8 },
  // By default its number is dimmed past reading.
  renderFinalNewline: 'on',
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  stickyScroll: { enabled: false },
  links: false,
  unicodeHighlight: { ambiguousCharacters: false },
  unusualLineTerminators: 'off',
} satisfies monaco.editor.IEditorOptions;

let lastModel = 0;

/** Each model has an address of its own, since one file may be on screen twice. */
export function createModel(text: string, language: Language): monaco.editor.ITextModel {
  const uri = monaco.Uri.parse(
    `inmemory://sluice/${++lastModel}.${language === 'javascript' ? 'js' : language}`,
  );
  const model = monaco.editor.createModel(text, language, uri);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.updateOptions({
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  model.detectIndentation(true, 2);
  return model;
}
