import { addUserProperty } from './add-user-property';
import { count } from './count';
import { disconnect } from './disconnect';
import { drop } from './drop';
import type { PolicyFunction } from './function';
import { log } from './log';
import { redirect } from './redirect';
import { script } from './script';
import { deserialize, serialize } from './serdes';

export const policyFunctions: readonly PolicyFunction[] = [
  log,
  count,
  addUserProperty,
  script,
  deserialize,
  serialize,
  redirect,
  drop,
  disconnect,
];

const byId = new Map(policyFunctions.map((description) => [description.id, description]));

/** Undefined for a function that Sluice does not know. Such steps are kept, but cannot be simulated. */
export function functionOf(functionId: string): PolicyFunction | undefined {
  return functionId.startsWith(script.id) ? script : byId.get(functionId);
}
