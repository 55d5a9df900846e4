import type { Payload } from '../mqtt/message';
import { pushed } from '../pushed';
import { quote, sentence } from '../text/wording';
import type { ReadyValidator } from './library';
import type { Violation } from './ports';
import type { Run } from './run';
import type { SchemaTrace, ValidatorTrace, Validity } from './trace';

export const blaming = (pattern: string | undefined): string =>
  pattern === undefined ? '' : `, as the pattern ${quote(pattern)} backtracks`;

export const tooSlow = (schemaId: string, pattern: string | undefined): string =>
  `the schema ${quote(schemaId)} ran past its time limit${blaming(pattern)}`;

export const wordFor = (valid: Validity): string =>
  valid === null ? 'undecided' : valid ? 'valid' : 'invalid';

function unjudged(run: Run, why: string): Violation[] {
  run.warn(`The payload counts as invalid, because ${why}.`);
  return [{ pointer: '', message: why, reason: why }];
}

function validateAgainst(run: Run, use: ReadyValidator['schemas'][number], payload: Payload): SchemaTrace {
  const { compiled, fault, version } = use;
  let violations: readonly Violation[];
  if (!compiled) violations = unjudged(run, fault);
  else if (run.mayRun(compiled)) violations = compiled.validate(payload, run);
  else {
    const undecided = tooSlow(use.id, run.watch.stopped?.get(compiled));
    run.warn(sentence(undecided));
    return { id: use.id, version, violations: [], undecided };
  }
  return { id: use.id, version, violations };
}

export function runValidator(
  run: Run,
  { path, strategy, schemas }: ReadyValidator,
  payload: Payload,
): ValidatorTrace {
  const start = run.now();
  if (schemas.length === 0) run.assume('empty-validator');
  let traces: SchemaTrace[] = [];
  let fitting = 0;
  let undecided = 0;
  for (const use of schemas) {
    const trace = validateAgainst(run, use, payload);
    traces = pushed(traces, trace);
    if (trace.undecided) undecided++;
    if (trace.undecided || trace.violations.length > 0) continue;
    fitting++;
    if (strategy === 'ANY_OF') break;
  }
  const needed = strategy === 'ANY_OF' ? 1 : schemas.length;
  const valid = fitting >= needed ? true : fitting + undecided >= needed ? null : false;
  const validator: ValidatorTrace = { path, valid, schemas: traces };
  run.stamp(validator, start);
  return validator;
}

/** One validator that fails decides, whatever the others would have said. */
export function validityOf(validators: readonly ValidatorTrace[]): Validity {
  if (validators.every(({ valid }) => valid)) return true;
  return validators.some(({ valid }) => valid === false) ? false : null;
}

export const whyUndecided = (validators: readonly ValidatorTrace[]): string =>
  validators
    .flatMap(({ valid, schemas }) => (valid === null ? schemas : []))
    .flatMap(({ undecided }) => undecided ?? [])
    .join('; ');
