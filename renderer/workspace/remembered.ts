import type { z } from 'zod';
import type { StoreApi } from 'zustand';
import type { Json, JsonObject } from '../../shared/json/value';
import { api } from '../host/link';
import { useWorkspace } from './store';

/** Keeps parts of the window's state from one run to the next, for each workspace. */

const delay = 400;
const restorers: ((values: JsonObject) => void)[] = [];
let waiting: { folder: string; values: JsonObject } | undefined;
let restoring = false;

export async function sendRemembered(): Promise<void> {
  const sending = waiting;
  waiting = undefined;
  // It is a convenience, and a fault that also stops drafts from being saved is shown there.
  if (sending) await api.workspace.remember(sending as never).catch(() => undefined);
}

/** `shape` names the fields of the store to keep, and gives each its default. */
export function remember<State extends Persisted, Persisted extends object>(
  name: string,
  store: StoreApi<State>,
  shape: z.ZodType<Persisted>,
): void {
  const defaults = shape.parse({});
  const fields = Object.keys(defaults) as (keyof Persisted)[];
  restorers.push((values) =>
    store.setState((shape.safeParse(values[name]).data ?? defaults) as Partial<State>),
  );
  store.subscribe((state, before) => {
    const { folder } = useWorkspace.getState();
    if (!folder || restoring || fields.every((field) => state[field] === before[field])) return;
    if (waiting?.folder !== folder) void sendRemembered();
    if (!waiting) setTimeout(() => void sendRemembered(), delay);
    const persisted = Object.fromEntries(fields.map((field) => [field, state[field]])) as Json;
    waiting = { folder, values: { ...waiting?.values, [name]: persisted } };
  });
}

export function restoreRemembered(values: JsonObject): void {
  restoring = true;
  for (const restore of restorers) restore(values);
  restoring = false;
}
