import { keyOf, nameOf } from '../broker/broker-state';
import { policyBodyOf, repin } from '../broker/policy-body';
import { asWritten } from '../environments/fill';
import { withPlaceholders } from '../environments/restore';
import type { JsonObject } from '../json/value';
import { readPolicy } from '../policy/policy';
import type { Use } from '../policy/references';
import { textOfFile } from '../workspace/workspace';
import type { SyncStatus } from './compare';
import type { Sides } from './sides';
import { workspaceNumberOf, type PinMapping } from './versions';

/** A policy's sides, with the workspace's version numbers and the draft's `{{names}}`. */

export interface Bodies {
  base?: JsonObject;
  there?: JsonObject;
}

export type SideTexts = Pick<Sides, 'files' | 'whole' | 'warnings' | 'lacks'>;

/** No version has this name, so a check reports it. The broker's number could mean other content here. */
const foreignVersion = ({ version }: Use): string => `broker-${version}`;

export function policySides(
  status: SyncStatus,
  path: string,
  bodies: Bodies,
  pins: readonly PinMapping[] = [],
): SideTexts {
  const { workspace, drafts, brokerState } = status;

  function numberOf(pin: Use): number | undefined {
    const key = keyOf(pin);
    const inDraft = pins.find((each) => keyOf(each) === key && each.broker === Number(pin.version));
    const source = drafts.publishable.get(key);
    if (source) return inDraft?.workspace ?? workspaceNumberOf(status, pin, source.versions);
    // What has no draft is pulled with the broker's numbers.
    return brokerState.has(key) && !drafts.unpublishable.has(key) ? Number(pin.version) : undefined;
  }

  function asDraft(body: JsonObject): { text: string; warning?: string; lacks: Use[] } {
    const lacks: Use[] = [];
    const repinned = repin(policyBodyOf(readPolicy(body)), (pin) => {
      const number = numberOf(pin);
      if (number === undefined) lacks.push(pin);
      return number ?? foreignVersion(pin);
    });
    return { ...withPlaceholders(workspace, path, repinned), lacks };
  }

  const [base, there] = [bodies.base, bodies.there].map((body) => body && asDraft(body));
  const here = textOfFile(asWritten(workspace), path);
  const warnings = (there?.lacks ?? []).map(
    (pin) =>
      `The broker's side pins version ${pin.version} of the ${nameOf(pin)}, which this workspace lacks. It shows as "${foreignVersion(pin)}", which cannot be published.`,
  );
  return {
    files: [{ name: path, syntax: 'policy', base: base?.text, here, there: there?.text }],
    warnings: [...new Set([...warnings, ...(there?.warning ? [there.warning] : [])])],
    lacks: [...new Set(there?.lacks.map(keyOf))].filter((key) => brokerState.has(key)),
  };
}
