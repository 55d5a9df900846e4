import { keyOf, nameOf, type Item } from '../broker/broker-state';
import { latestOf, textOf } from '../broker/content';
import { isMaps, type BrokerInfo } from '../broker/product';
import { asObject, asString, type JsonObject } from '../json/value';
import type { Problem } from '../problem';
import { quote } from '../text/wording';
import { actionOf, type Action, type Change } from './change';
import { bindingNotes } from './maps-binding';
import type { PinMapping } from './versions';

/** A plan as people and scripts see it. All of it is part of `sluice plan --json`, so the fields are stable. */

export interface Step extends Item {
  action: Action | 'conflict';
  /** For a conflict: why, and what publishing it anyway would do. */
  conflict?: { reason: string; action: Action };
  /** The draft's file or folder. Left out where there is no draft. */
  file?: string;
  /** The broker's content now and afterwards, as text. */
  before: string;
  after: string;
  /** The numbers that the broker is expected to give to new versions. */
  versions: number[];
  pins: PinMapping[];
  notes: string[];
  warnings: string[];
  /** Why this step cannot be published. */
  obstacle?: string;
  /** The steps that must go with it, each as `kind/id`. */
  needs: string[];
}

export interface Plan {
  broker: { name: string; address: string; product: string };
  /** Set if the broker was not asked: when it was last seen, if ever. */
  offline?: { seenAt: string | null };
  steps: Step[];
  warnings: string[];
  /** The check errors. While there are any, nothing is published. */
  problems: Problem[];
}

export const actionWords: Record<Step['action'], string> = {
  create: 'create',
  'new-version': 'new version',
  update: 'update',
  replace: 'replace',
  delete: 'delete',
  conflict: 'conflict',
};

/** `new version of schema "gps"`. */
export const describeStep = (step: Item & { action: Step['action'] }): string =>
  `${actionWords[step.action]}${{ 'new-version': ' of', conflict: ' in' }[step.action as string] ?? ''} ${nameOf(step)}`;

export const describePin = ({ workspace, broker, ...item }: PinMapping): string =>
  `Version ${workspace} of the ${nameOf(item)} is version ${broker} on the broker.`;

export const deletes = (step: Step): boolean => (step.conflict?.action ?? step.action) === 'delete';

export const stepKeys = (steps: readonly Step[]): string[] => steps.map(keyOf);

const filterOf = (body?: JsonObject): string => quote(asString(asObject(body?.matching).topicFilter));

function warningsOf(info: BrokerInfo, change: Change): string[] {
  const { before, target } = change;
  const action = actionOf(info, change);
  if (action === 'replace' && isMaps(info))
    return ['MAPS cannot update a schema, so it is deleted and added again.'];
  if (action === 'replace') {
    return [
      `The topic filter changes from ${filterOf(latestOf(before))} to ${filterOf(latestOf(target))}. ` +
        'The policy has to be deleted and created again, and messages pass unchecked in between.',
    ];
  }
  if (action === 'new-version' && target.length > 1)
    return ['An older version goes up first, since a policy pins it. For a moment, it is the latest.'];
  return [];
}

export function stepOf(info: BrokerInfo, change: Change): Step {
  const { kind, id, before, target } = change;
  const binding = bindingNotes(info, latestOf(target));
  const action = actionOf(info, change);
  return {
    action,
    kind,
    id,
    before: textOf(info, kind, latestOf(before)),
    after: textOf(info, kind, latestOf(target)),
    versions: target.flatMap(({ version }) => version ?? []),
    pins: [],
    notes: binding.notes,
    warnings: [...warningsOf(info, change), ...binding.warnings],
    obstacle:
      action === 'delete' && info.cannotDelete
        ? 'Over MQTT, some MAPS releases close the connection instead of deleting. Delete over REST, or let this connection delete by empty payload.'
        : binding.obstacle,
    needs: [],
  };
}
