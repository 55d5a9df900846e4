import { Failure } from '../../shared/failure';
import type { Problem } from '../../shared/problem';

/** A problem inside a schema or script. `file` is relative to its folder; left out, it is the main file. */
export type Finding = Pick<Problem, 'code' | 'message'> &
  Partial<Pick<Problem, 'severity' | 'file' | 'path' | 'line' | 'column' | 'fix'>>;

const placeOf = ({ file, line }: Finding): string =>
  [file, line && `line ${line}`].filter(Boolean).join(', ');

/** What a compiler throws when it can point at the places. */
export class SourceFault extends Failure {
  constructor(readonly findings: readonly [Finding, ...Finding[]]) {
    super([placeOf(findings[0]), findings[0].message].filter(Boolean).join(': '));
  }

  get line(): number | undefined {
    return this.findings[0].line;
  }
}
