import type { Payload } from '../mqtt/message';
import { quote } from '../text/wording';
import type { ReadyValidator } from './library';
import type { Violation } from './ports';
import type { Run } from './run';
import type { SchemaTrace, ValidatorTrace } from './trace';

export const tooSlow = (schemaId: string): string =>
  `the schema ${quote(schemaId)} ran past its time limit, as a pattern that backtracks can make it`;

function unjudged(run: Run, why: string): Violation[] {
  run.warn(`The payload counts as invalid, because ${why}.`);
  return [{ pointer: '', message: why, reason: why }];
}

function validateAgainst(run: Run, use: ReadyValidator['schemas'][number], payload: Payload): SchemaTrace {
  const { compiled, fault, version } = use.loaded;
  let violations: readonly Violation[];
  if (!compiled) violations = unjudged(run, fault);
  else if (run.mayRun(compiled)) violations = compiled.validate(payload, run);
  else violations = unjudged(run, tooSlow(use.id));
  return { id: use.id, version, violations };
}

export function runValidator(
  run: Run,
  { path, strategy, schemas }: ReadyValidator,
  payload: Payload,
): ValidatorTrace {
  const start = run.now();
  if (schemas.length === 0) run.assume('empty-validator');
  const traces: SchemaTrace[] = [];
  let fitting = 0;
  for (const use of schemas) {
    const trace = validateAgainst(run, use, payload);
    traces.push(trace);
    if (trace.violations.length > 0) continue;
    fitting++;
    if (strategy === 'ANY_OF') break;
  }
  const valid = strategy === 'ANY_OF' ? fitting > 0 : fitting === schemas.length;
  const validator: ValidatorTrace = { path, valid, schemas: traces };
  run.stamp(validator, start);
  return validator;
}
