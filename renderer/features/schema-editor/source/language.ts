import { syntaxOfFile } from '../../../../shared/schema/formats';
import type { Language } from '../../../code-editor/props';

const byExtension = new Map<string, Language>([
  ['js', 'javascript'],
  ['xml', 'xml'],
  ['xsd', 'xml'],
]);

export const languageOf = (file: string): Language =>
  syntaxOfFile(file) ?? byExtension.get(file.slice(file.lastIndexOf('.') + 1).toLowerCase()) ?? 'plaintext';
