import type { Json } from '../json/value';

/** The answer of `sluice schema diff --json`. */

export interface Verdict {
  /** `compatible` is proven, and `breaking` is shown. All else is `unknown`. */
  verdict: 'compatible' | 'breaking' | 'unknown';
  /** Sentences: what breaks, what could not be proven, or what is worth knowing about a compatible change. */
  reasons: string[];
  /** For a breaking change of a JSON Schema: a payload that one version accepts and the other refuses. */
  example?: Json;
  /** The example with every digit, where `example` has rounded a large number. */
  exampleText?: string;
}

export const exampleTextOf = ({ example, exampleText }: Verdict): string | undefined =>
  exampleText ?? JSON.stringify(example);

export interface Compatibility {
  /** Whether the new version accepts all that the old one did. */
  backward: Verdict;
  /** Whether the old version accepts all that the new one does. */
  forward: Verdict;
}

export const directions = ['backward', 'forward'] as const;
export type Direction = (typeof directions)[number];

const headlines: Record<Direction, Record<Verdict['verdict'], string>> = {
  backward: {
    compatible: 'Devices that still send the old version keep working.',
    breaking: 'Devices that still send the old version can break.',
    unknown: 'Sluice cannot tell whether devices that still send the old version keep working.',
  },
  forward: {
    compatible: 'Whatever still expects the old version can take the new payloads.',
    breaking: 'Whatever still expects the old version can break on the new payloads.',
    unknown: 'Sluice cannot tell whether what still expects the old version can take the new payloads.',
  },
};

export const headlineOf = (direction: Direction, { verdict }: Verdict): string =>
  headlines[direction][verdict];
