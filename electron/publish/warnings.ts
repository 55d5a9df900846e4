import { itemOf, keyOf, latestOf } from '../../shared/broker/broker-state';
import { dialectOf } from '../../shared/dialects';
import type { JsonObject } from '../../shared/json/value';
import type { SyncStatus } from '../../shared/publish/compare';
import { breakingNotice, type Step } from '../../shared/publish/step';
import { usersOn } from '../../shared/publish/users';
import { exampleTextOf, type Verdict } from '../../shared/schema/compatibility';
import { countOf, listOf, quote, shorten } from '../../shared/text/wording';
import { draftsOf } from '../../shared/workspace/workspace';
import type { Runtime } from '../runtime/runtime';

/** The warnings of a plan that take running users' schemas and scripts to work out. */

const maxNames = 5;

function namesOf(ids: readonly string[]): string {
  const rest = ids.length - maxNames;
  return listOf([...ids.slice(0, maxNames).map(quote), ...(rest > 0 ? [`${rest} more`] : [])]);
}

export async function testWarnings(runtime: Runtime, { workspace }: SyncStatus): Promise<string[]> {
  if (draftsOf(workspace, 'test').length === 0) return [];
  const { tests } = await runtime.on(workspace).runTests();
  const failing = tests.filter(({ status }) => status !== 'passed').map(({ id }) => id);
  return failing.length === 0
    ? []
    : [`${countOf(failing.length, 'saved test fails', 'saved tests fail')}: ${namesOf(failing)}.`];
}

/** A comparison can take seconds, and the app plans after each edit. By the draft's body. */
const verdicts = new WeakMap<JsonObject, { before: string; verdict: Verdict }>();

async function verdictOn(
  runtime: Runtime,
  { info, workspace, brokerState, drafts }: SyncStatus,
  step: Step,
): Promise<Verdict | undefined> {
  const [old, next] = [latestOf(brokerState.get(keyOf(step))), drafts.publishable.get(keyOf(step))?.body];
  if (!old || !next) return undefined;
  const known = verdicts.get(next);
  if (known?.before === step.before) return known.verdict;
  const { sourceOf } = dialectOf(info);
  try {
    const { backward } = await runtime
      .on(workspace)
      .compareSchemas(sourceOf('schema', old), sourceOf('schema', next));
    verdicts.set(next, { before: step.before, verdict: backward });
    return backward;
  } catch {
    // One of the two does not compile. If it is the draft, the checks say so.
    return { verdict: 'unknown', reasons: [] };
  }
}

function describeVerdict(judged: Verdict, takers: string): string {
  const { verdict, reasons } = judged;
  const example = exampleTextOf(judged);
  if (verdict === 'unknown')
    return `Sluice cannot tell whether this version refuses payloads that pass now. ${takers}`;
  const shown = example === undefined ? [] : [`It refuses ${shorten(example, 120)}, which passes now.`];
  return [breakingNotice, ...reasons.slice(0, 3), ...shown, takers].join(' ');
}

/** Warns of each schema that takes effect at once, unless it is proven to accept all that the broker's does. */
export async function withBreakingWarnings(
  runtime: Runtime,
  status: SyncStatus,
  steps: readonly Step[],
): Promise<Step[]> {
  const isRevision = ({ kind, before, after }: Step): boolean =>
    kind === 'schema' && before !== '' && after !== '';
  const users = usersOn(status.brokerState, steps.filter(isRevision));

  function takersOf(step: Step): string | undefined {
    const following = users.get(keyOf(step))?.filter(({ version }) => version === 'latest');
    const ids = [...new Set(following?.map(({ key }) => itemOf(key).id))];
    return ids.length > 0 ? `It takes effect at once in ${namesOf(ids)}, through "latest".` : undefined;
  }

  return Promise.all(
    steps.map(async (step) => {
      const takers = isRevision(step) && (dialectOf(status.info).schemaEffect ?? takersOf(step));
      const verdict = takers && (await verdictOn(runtime, status, step));
      if (!verdict || verdict.verdict === 'compatible') return step;
      const counterexample = verdict.verdict === 'unknown' ? undefined : exampleTextOf(verdict);
      return { ...step, counterexample, warnings: [describeVerdict(verdict, takers), ...step.warnings] };
    }),
  );
}
