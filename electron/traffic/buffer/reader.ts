import { NotCompiled } from '../../../shared/engine/not-compiled';
import type { CompiledSchema } from '../../../shared/engine/ports';
import { writeReference, type TopicSchema } from '../../../shared/engine/schemas-for';
import { tooSlow } from '../../../shared/engine/validation';
import { Failure, messageOf } from '../../../shared/failure';
import type { Message } from '../../../shared/mqtt/message';
import { describeFormat } from '../../../shared/schema/formats';
import type { Source } from '../../../shared/schema/source';
import type { Reading } from '../../../shared/traffic/search';
import type { PolicySet } from '../../../shared/workspace/policy-set';
import { compileSchema } from '../../formats/runtime';
import { ignoreDiagnostics } from '../../simulation/try-events';
import { guarded, TooSlow } from '../../workers/watchdog';
import { topicSchemas } from './topic-schemas';

/** Gives each message's reading, or undefined where no schema applies to its topic. */
export type Reader = (messages: readonly Message[]) => Promise<(Reading | undefined)[]>;

const maxViolations = 10;
/** One watchdog serves all the messages that start within this time. */
const sliceMilliseconds = 50;

/** Of several sets, the first that has a schema for the topic counts. */
export function createReader(sets: readonly PolicySet[]): Reader {
  /** A text says why it does not compile. */
  const compiled = new Map<Source, CompiledSchema | string>();
  /** What has once run past the time limit is not run again, or each such message would cost as much. */
  const slow = new Map<object, string | undefined>();
  let busyWith: object | undefined;
  const mayRun = (work: object): boolean => !slow.has((busyWith = work));

  function readWith(set: PolicySet, use: TopicSchema, { payload }: Message): Reading {
    const { source } = use;
    const schema = compiled.get(source);
    if (schema === undefined) {
      const compiling = compileSchema(source, set.schemas).catch(messageOf);
      throw new NotCompiled(compiling.then((result) => void compiled.set(source, result)));
    }
    const name = writeReference(use);
    if (typeof schema === 'string') return { schema: name, violations: [`its schema is broken: ${schema}`] };
    if (!mayRun(schema))
      return { schema: name, violations: [], undecided: tooSlow(use.id, slow.get(schema)) };
    const violations = schema
      .validate(payload, ignoreDiagnostics)
      .slice(0, maxViolations)
      .map(({ message }) => message);
    if (describeFormat(source).payload === 'json') return { schema: name, violations };
    try {
      return { schema: name, violations, decoded: schema.decode(payload, ignoreDiagnostics) };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return { schema: name, violations };
    }
  }

  function read(message: Message): Reading | undefined {
    for (const set of sets) {
      const readings = topicSchemas(set, message.topic, mayRun).flatMap((choices) => {
        const tried = choices.map((use) => readWith(set, use, message));
        const unrefused = tried.filter(({ violations }) => violations.length === 0);
        return unrefused.find(({ undecided }) => !undecided) ?? unrefused[0] ?? tried.slice(0, 1);
      });
      const shown =
        readings.find(({ undecided }) => undecided) ??
        readings.find(({ decoded }) => decoded !== undefined) ??
        readings[0];
      if (shown)
        return { ...shown, violations: [...new Set(readings.flatMap(({ violations }) => violations))] };
    }
    return undefined;
  }

  return async (messages) => {
    const readings: (Reading | undefined)[] = [];
    function slice(): void {
      const until = Date.now() + sliceMilliseconds;
      for (let message; (message = messages[readings.length]) && Date.now() < until;)
        readings.push(read(message));
    }
    while (readings.length < messages.length) {
      try {
        guarded(slice);
      } catch (error) {
        if (error instanceof NotCompiled) await error.compiled;
        else if (error instanceof TooSlow && busyWith && !slow.has(busyWith))
          slow.set(busyWith, error.pattern);
        else throw error;
      }
    }
    return readings;
  };
}
