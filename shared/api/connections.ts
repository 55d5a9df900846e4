import { z } from 'zod';
import { connectionShape } from '../broker/connection';
import { call } from './call';

/** Saved connections. The window learns of changes through `brokers.changed`. */
export const connectionsCalls = {
  /** A secret only ever travels this way. Without one, the one held stays. */
  save: call(
    z.object({
      connection: connectionShape,
      replaces: z.string().optional(),
      secret: z.string().max(20_000).optional(),
    }),
  ).returns(),
  remove: call(z.object({ name: z.string() })).returns(),
};
