import { setImmediate } from 'node:timers/promises';
import type { ClientEvent, Trace } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { readPolicy } from '../../shared/policy/policy';
import { RefusalTally, type RefusalRequest, type Refusals } from '../../shared/replay/refusals';
import { sameSource, type SchemaLibrary, type Source } from '../../shared/schema/source';
import { policySetOf, type PolicySet } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { compileSchema } from '../formats/runtime';
import { createSimulator } from '../simulation/simulator';
import { recordedMessages } from './recorded-messages';

/** Runs recorded messages through the engine, under one policy that has a validator for each of two schemas. */

const topic = 'recorded';
const stretchMilliseconds = 40;
/** Each of these has cost the whole time limit. */
const maxUndecided = 3;

function setOf(sources: readonly Source[], library: SchemaLibrary): PolicySet {
  // No draft can have such an id, so a `$ref` still finds the workspace's own schemas.
  const named = sources.map((source, index) => [`\0${index}`, [{ number: 1, source }]] as const);
  const validators = named.map(([schemaId]) => ({
    arguments: { schemas: [{ schemaId, version: 'latest' }] },
  }));
  return {
    policies: [readPolicy({ id: topic, matching: { topicFilter: topic }, validation: { validators } })],
    schemas: new Map([...library, ...named]),
    scripts: new Map(),
  };
}

const running = new Set<string>();

export const cancelCount = (id: string): void => void running.delete(id);

async function count(request: RefusalRequest, library: SchemaLibrary): Promise<Refusals | null> {
  const { id, source, baseline, capture, filters } = request;
  await compileSchema(source, library).catch((error: unknown) => {
    throw error instanceof Failure ? new Failure(`Fix the schema first. ${error.message}`) : error;
  });
  const hasBaseline = await compileSchema(baseline, library).then(Boolean, () => false);
  const { messages, malformed, isCut } = await recordedMessages(capture, filters);
  const sources = hasBaseline && !sameSource(source, baseline) ? [source, baseline] : [source];
  const tally = new RefusalTally();
  let undecided = 0;
  const events = {
    length: messages.length,
    at(index: number): ClientEvent | undefined {
      const message = messages[index]?.message;
      return (
        message && { type: 'publish', clientId: '', isUnconnected: true, message: { ...message, topic } }
      );
    },
  };
  function take({ policies: [policy] }: Trace, index: number): void {
    const [now, before] = policy?.kind === 'data' ? policy.validators.map(({ schemas }) => schemas[0]) : [];
    const recorded = messages[index];
    if (now?.undecided || before?.undecided) undecided++;
    if (now && recorded) tally.add(now, before, recorded.message, recorded.line);
  }
  const simulator = createSimulator(setOf(sources, library));
  try {
    let from = 0;
    while (from < events.length && undecided < maxUndecided) {
      // This lets a request to cancel in.
      await setImmediate();
      if (!running.has(id)) return null;
      from = await simulator.each(events, take, { from, until: Date.now() + stretchMilliseconds });
    }
    return { ...tally.totals(hasBaseline), malformed, isCut: isCut || from < events.length };
  } finally {
    simulator.close();
  }
}

/** Null if it was cancelled. Rejects with a Failure if the schema does not compile or the capture cannot be read. */
export function countRefusals(request: RefusalRequest, workspace: Workspace): Promise<Refusals | null> {
  running.add(request.id);
  return count(request, policySetOf(workspace).schemas).finally(() => running.delete(request.id));
}
