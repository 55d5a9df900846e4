import type { Item } from '../broker/broker-state';
import type { JsonObject } from '../json/value';
import type { Use } from '../policy/references';

/** The drafts, as one kind of broker would be sent them. */

export interface DesiredVersion {
  /** The workspace's number. */
  number: number;
  body: JsonObject;
  frozen: boolean;
}

export interface DesiredItem extends Item {
  draftKey: string;
  /** A policy's pins are still the workspace's numbers. */
  body: JsonObject;
  /** A schema's or script's, oldest first. The last is the draft. */
  versions: readonly DesiredVersion[];
  /** What a policy names. */
  uses: readonly Use[];
}

/** A draft that cannot be sent. It is neither published, nor taken for deleted. */
export interface UnpublishableDraft {
  draftKey: string;
  /** `unsupported`: this broker cannot store it. `broken`: no broker would take it as it is. */
  cause: 'unsupported' | 'broken';
  reason: string;
}

/** Both by `keyOf`. */
export interface Drafts {
  publishable: ReadonlyMap<string, DesiredItem>;
  unpublishable: ReadonlyMap<string, UnpublishableDraft>;
  /** What is another environment's on the broker. It is left alone. */
  elsewhere?: ReadonlySet<string>;
}
