import type { SyntaxFault } from '../json/parse';
import type { Problem, Severity } from '../problem';

export const syntaxProblem = (
  file: string,
  { line, column, message }: SyntaxFault,
  severity: Severity = 'error',
): Problem => ({
  severity,
  code: 'not-json',
  file,
  path: '',
  message: `This is not JSON: ${message}.`,
  line,
  column,
});
