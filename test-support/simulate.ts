import { tryEvents } from '../electron/simulation/try-events';
import { readEvent, type EventJson } from '../shared/engine/event';
import { resultOf } from '../shared/engine/result';
import { policySetOf } from '../shared/workspace/policy-set';
import { workspaceOf } from './drafts';

/** Puts events through the real engine, with its compilers and watchdog, and returns their results. */
export function simulate(...drafts: Record<string, unknown>[]) {
  const set = policySetOf(workspaceOf(...drafts));
  const all = async (...events: EventJson[]) =>
    (
      await tryEvents(
        set,
        events.map((event) => ({ event: readEvent(event) })),
      )
    ).map(resultOf);
  return {
    all,
    publish: async (topic: string, payload: unknown = {}, more: EventJson = {}) =>
      (
        await all({
          topic,
          payload: typeof payload === 'string' ? payload : JSON.stringify(payload),
          ...more,
        })
      )[0],
  };
}
