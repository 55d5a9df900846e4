import type { CaptureSource } from '../capture/source';
import type { SchemaTrace } from '../engine/trace';
import { readableText, type Message } from '../mqtt/message';
import { filterFault } from '../mqtt/topic';
import { deserialize, schemaOfStep } from '../policy/functions/serdes';
import { stepsOf, type Policy } from '../policy/policy';
import type { Source } from '../schema/source';

/** How much of recorded traffic a schema refuses, and how much of that is an edit's doing. */

export interface RefusalRequest {
  /** To cancel it by. */
  id: string;
  source: Source;
  /** The schema before the edit. */
  baseline: Source;
  capture: CaptureSource;
  /** Only the messages on these topics count. */
  filters: string[];
}

export interface Cause {
  reason: string;
  count: number;
  /** How many of those messages the baseline accepted. */
  newly: number;
  /** One that is newly refused, if there is one. It has no payload if that is binary or very long. */
  example: { topic: string; line: number; message: string; payload?: string };
}

export interface Refusals {
  total: number;
  refused: number;
  /** The schema ran out of time on these. */
  undecided: number;
  /** Undefined if the baseline does not compile. */
  change?: { newlyRefused: number; newlyAccepted: number };
  /** Those of the edit first, then the commonest. */
  causes: Cause[];
  /** Lines of the capture that could not be read. */
  malformed: number;
  /** Whether a limit left messages of the capture out. */
  isCut: boolean;
}

const maxKinds = 2000;
const maxCauses = 5;
const maxExampleLength = 20_000;

export class RefusalTally {
  private readonly counts = { total: 0, refused: 0, undecided: 0 };
  private readonly change = { newlyRefused: 0, newlyAccepted: 0 };
  private readonly causes = new Map<string, Cause>();

  add(now: SchemaTrace, before: SchemaTrace | undefined, { topic, payload }: Message, line: number): void {
    this.counts.total++;
    if (now.undecided) return void this.counts.undecided++;
    const wasRefused = before && !before.undecided ? before.violations.length > 0 : undefined;
    if (now.violations.length === 0) return void (wasRefused && this.change.newlyAccepted++);
    const isNew = wasRefused === false;
    this.counts.refused++;
    if (isNew) this.change.newlyRefused++;
    for (const { reason, message } of new Map(now.violations.map((each) => [each.reason, each])).values()) {
      const known = this.causes.get(reason);
      if (!known && this.causes.size >= maxKinds) continue;
      const example =
        known && (known.newly > 0 || !isNew)
          ? known.example
          : {
              topic,
              line,
              message,
              payload: payload.length > maxExampleLength ? undefined : readableText(payload),
            };
      const { count = 0, newly = 0 } = known ?? {};
      this.causes.set(reason, { reason, count: count + 1, newly: newly + Number(isNew), example });
    }
  }

  totals(hasBaseline: boolean): Omit<Refusals, 'malformed' | 'isCut'> {
    const causes = [...this.causes.values()].sort((a, b) => b.newly - a.newly || b.count - a.count);
    return {
      ...this.counts,
      change: hasBaseline ? this.change : undefined,
      causes: causes.slice(0, maxCauses),
    };
  }
}

export interface TopicUse {
  policyId: string;
  filter: string;
  /** The versions of the schema that the policy names. */
  versions: string[];
  /** Another schema may accept what this one refuses. */
  hasAlternative: boolean;
}

/** The data policies that validate or deserialize with a schema. What they serialize with it is no incoming traffic. */
export const topicUsesOf = (policies: readonly Policy[], schemaId: string): TopicUse[] =>
  policies.flatMap((policy) => {
    if (policy.kind !== 'data' || filterFault(policy.topicFilter)) return [];
    const read = stepsOf(policy).filter(({ functionId }) => functionId === deserialize.id);
    const versions = [...policy.validators.flatMap(({ schemas }) => schemas), ...read.map(schemaOfStep)]
      .filter(({ id }) => id === schemaId)
      .map(({ version }) => version);
    const hasAlternative = policy.validators.some(
      ({ strategy, schemas }) =>
        strategy === 'ANY_OF' && schemas.length > 1 && schemas.some(({ id }) => id === schemaId),
    );
    return versions.length > 0
      ? { policyId: policy.id, filter: policy.topicFilter, versions, hasAlternative }
      : [];
  });

/** Never 0% or 100% unless it is exactly that. */
export function shareText(part: number, total: number): string {
  const share = (100 * part) / total;
  if (part > 0 && share < 0.1) return 'under 0.1%';
  return part < total && share > 99.9 ? 'over 99.9%' : `${Number(share.toFixed(1))}%`;
}
