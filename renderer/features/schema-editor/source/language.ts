import type { Language } from '../../../code-editor/props';

const byExtension = new Map<string, Language>([
  ['json', 'json'],
  ['avsc', 'json'],
  ['js', 'javascript'],
  ['proto', 'proto'],
  ['xml', 'xml'],
  ['xsd', 'xml'],
]);

export const languageOf = (file: string): Language =>
  byExtension.get(file.slice(file.lastIndexOf('.') + 1).toLowerCase()) ?? 'plaintext';
