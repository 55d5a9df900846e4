import { javascriptDefaults, ScriptTarget } from 'monaco-editor/languages/features/typescript/register';
import { scriptTypes } from './script-types';

// A script has the language and nothing else: no browser and no Node.
javascriptDefaults.setCompilerOptions({
  allowJs: true,
  allowNonTsExtensions: true,
  target: ScriptTarget.ESNext,
  lib: ['es2023'],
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
