import { z } from 'zod';
import type { ClientList, ClientReport } from '../broker/clients';
import { call } from './call';

/** How many clients the window shows, and asks the online state of, at a time. */
export const shownClients = 100;

/** Each call names the broker that the user is looking at, and is refused if another has been chosen since. */
const onBroker = z.object({ broker: z.string() });
const isGlance = z.boolean().default(false);
const ending = onBroker.extend({ id: z.string(), withWill: z.boolean() });

export const clientsCalls = {
  list: call(onBroker.extend({ isGlance })).returns<ClientList>(),
  online: call(onBroker.extend({ ids: z.array(z.string()).max(shownClients) })).returns<string[]>(),
  describe: call(onBroker.extend({ id: z.string(), isGlance })).returns<ClientReport>(),
  disconnect: call(ending).returns(),
  invalidate: call(ending).returns(),
};
