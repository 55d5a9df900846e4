import { javascriptDefaults, ScriptTarget } from 'monaco-editor/languages/features/typescript/register';
import { scriptTypes } from './script-types';

// A script has the language and nothing else: no browser and no Node.
javascriptDefaults.setCompilerOptions({
  allowJs: true,
  allowNonTsExtensions: true,
  target: ScriptTarget.ESNext,
  lib: ['es2023'],
  // Otherwise nothing completes after a field that is optional.
  strictNullChecks: false,
});
javascriptDefaults.addExtraLib(scriptTypes, 'data-hub.d.ts');
javascriptDefaults.setModeConfiguration({
  completionItems: true,
  hovers: true,
  signatureHelp: true,
  definitions: true,
  references: true,
  rename: true,
});

const setPayload = (text: string): void => void javascriptDefaults.addExtraLib(text, 'payload.d.ts');
const forgetPayload = (): void => setPayload('type Payload = any;');
forgetPayload();

/** One script is edited at a time, so there is one `Payload`. Returns the function that takes it back. */
export function declarePayload(declarations: string): () => void {
  setPayload(declarations);
  return forgetPayload;
}
