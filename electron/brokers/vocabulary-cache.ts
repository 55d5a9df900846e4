import { z } from 'zod';
import { addressOf, type Connection } from '../../shared/broker/connection';
import type { Vocabulary } from '../../shared/broker/vocabulary';
import { isObject, type JsonObject } from '../../shared/json/value';
import { userFile } from '../user/user-file';

/** What each Edge broker last said that it has, kept for drafting offline. */

const vocabularyShape: z.ZodType<Vocabulary> = z.object({
  variables: z.array(
    z.object({ name: z.string(), description: z.string(), kinds: z.array(z.enum(['data', 'behavior'])) }),
  ),
  functions: z.array(
    z.object({
      id: z.string(),
      terminal: z.boolean(),
      dataOnly: z.boolean(),
      licensed: z.boolean(),
      events: z.array(z.string()),
      schema: z.custom<JsonObject>(isObject),
    }),
  ),
});

const file = userFile(
  'vocabularies.json',
  z.object({ brokers: z.record(z.string(), vocabularyShape).default({}) }),
);

export const cachedVocabulary = (connection: Connection): Vocabulary | undefined =>
  file.read().brokers[addressOf(connection)];

export const cacheVocabulary = (connection: Connection, vocabulary: Vocabulary): Promise<void> =>
  file.update(({ brokers }) => ({ brokers: { ...brokers, [addressOf(connection)]: vocabulary } }));
