import { sendTo, type Asked, type Handler } from './http';
import type { TestSandbox } from './sandbox';
import { serveHttp } from './serve-http';

/** A team's drafts, each with one word that tells its edits apart. */

export const schema = (id: string, word: string) => ({ [`schemas/${id}/schema.json`]: { title: word } });

export const policyBody = (id: string, word: string, { topicFilter = id, version = 'latest' } = {}) => ({
  id,
  matching: { topicFilter },
  validation: {
    validators: [
      { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId: 's', version }] } },
    ],
  },
  onFailure: { pipeline: [{ id: 'drop', functionId: 'Mqtt.drop', arguments: { reasonString: word } }] },
});

export const policy = (...args: Parameters<typeof policyBody>) => ({
  [`policies/${args[0]}.json`]: policyBody(...args),
});

export const wordOf = (body: ReturnType<typeof policyBody>) =>
  body.onFailure.pipeline[0].arguments.reasonString;

/** The word of each schema and policy that a broker enforces, by id. */
export async function heldBy(broker: TestSandbox): Promise<Record<string, string>> {
  const [schemas, policies] = await Promise.all([broker.list('schema'), broker.list('data-policy')]);
  return Object.fromEntries([
    ...schemas.map(({ id, schemaDefinition }) => [id, JSON.parse(atob(schemaDefinition)).title]),
    ...policies.map((body) => [body.id, wordOf(body)]),
  ]);
}

export const isWrite = ({ method }: Asked) => method !== 'GET';

type Hook = (asked: Asked) => Promise<Awaited<ReturnType<Handler>> | undefined> | Promise<void>;

/** A proxy for a broker. Its hooks see each request, and may answer in the broker's place. */
export async function frontOf(broker: TestSandbox) {
  const front: { url: string; before?: Hook; after?: Hook } = { url: '' };
  const { url } = await serveHttp(async (asked) => {
    const instead = await front.before?.(asked);
    if (instead) return instead;
    const told = await sendTo(broker.rest, asked);
    return (await front.after?.(asked)) ?? told;
  });
  return Object.assign(front, { url });
}
