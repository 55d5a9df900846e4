import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { limitNames, limits, type LimitName } from '../../shared/settings/limits';

/** The user's limits, in memory that all threads share, so that a change holds at once in every worker. */

const key = 'sluice.limits';
const inherited = getEnvironmentData(key);
const values =
  inherited instanceof Int32Array ? inherited : new Int32Array(new SharedArrayBuffer(4 * limitNames.length));
setEnvironmentData(key, values);

export const limitOf = (name: LimitName): number => values[limitNames.indexOf(name)] || limits[name].initial;

export const setLimits = (chosen: Partial<Record<LimitName, number>>): void =>
  values.set(limitNames.map((name) => chosen[name] ?? 0));
