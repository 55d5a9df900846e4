import { nameOf, type BrokerEntry, type Item } from '../../../shared/broker/broker-state';
import { topicOfConfig } from '../../../shared/dialects/maps/topics';
import type { BrokerInfo } from '../../../shared/dialects';
import { parseJson } from '../../../shared/json/parse';
import { messageOf } from '../../../shared/failure';
import { asString, type JsonObject } from '../../../shared/json/value';
import { quote } from '../../../shared/text/wording';
import type { Broker } from '../broker';
import { BrokerError, errorDetailsOf } from '../broker-error';
import { notUnderstood, type RestSession } from '../rest-session';
import { configsIn, entriesOf, idOfConfig, isBuiltIn, stateOf } from './configs';

/** A GET of one of these gives something other than the schema of that id. */
const routeNames = ['map', 'formats', 'link-format'];

/** MAPS Messaging over REST, 3.3 to 4.4 and as documented. */
export function mapsClient(session: RestSession, base: string, info: BrokerInfo): Broker {
  /** Set once the server has turned out to be as documented, and to want the config as an object. */
  let takesObjects = false;

  function pathOf(id: string): string {
    // Such a path would collapse to the base, where a DELETE removes every schema.
    if (/^\.{0,2}$/.test(id)) throw new BrokerError(`${quote(id)} cannot be the id of a schema.`);
    return `${base}/${encodeURIComponent(id)}`;
  }

  async function configsAt(path: string, allow?: number[]): Promise<Map<string, string>> {
    const answer = await session({ method: 'GET', path, allow });
    if (answer.status === 200 && answer.json === undefined) throw notUnderstood('a list of schemas');
    return new Map(
      configsIn(answer).flatMap((config, index) => {
        // An entry without an id goes by its place, so that it is reported.
        const id = idOfConfig(config) || `(entry ${index + 1})`;
        return isBuiltIn(id) ? [] : [[id, config] as const];
      }),
    );
  }

  const configOf = async (id: string): Promise<string | undefined> =>
    (await configsAt(routeNames.includes(id) ? base : pathOf(id), [404])).get(id);
  const read = async ({ id }: Item): Promise<BrokerEntry[]> => entriesOf(await configOf(id));

  async function post(config: string): Promise<void> {
    const send = (asObject: boolean): Promise<unknown> =>
      session({
        method: 'POST',
        path: base,
        body: { context: topicOfConfig(config), schema: asObject ? parseJson(config).value : config },
        bodyText: asObject
          ? `{"context":${JSON.stringify(topicOfConfig(config))},"schema":${config}}`
          : undefined,
      });
    try {
      await send(takesObjects);
    } catch (error) {
      if (takesObjects || ![400, 415, 422, 500].includes(errorDetailsOf(error).status ?? 0)) throw error;
      await send(true).catch((second: unknown) => {
        throw errorDetailsOf(second).transient ? second : error;
      });
      takesObjects = true;
    }
  }

  async function create(item: Item, body: JsonObject): Promise<BrokerEntry> {
    await post(asString(body.config));
    // Older releases report success even where they stored nothing.
    const [entry] = await read(item).catch((error: unknown) => {
      // With its status, it would pass for a refusal of the write.
      throw new BrokerError(messageOf(error), { ...errorDetailsOf(error), status: undefined });
    });
    if (!entry) throw new BrokerError(`The broker accepted the ${nameOf(item)}, but does not hold it.`);
    return entry;
  }

  return {
    info,
    read,
    create,
    update: create,
    async list() {
      const configs = await configsAt(base);
      // The old list gives Java's view of each config, not the config.
      for (const id of info.shape === 'A' ? [...configs.keys()] : []) {
        const config = await configOf(id);
        if (config !== undefined) configs.set(id, config);
        else if (idOfConfig(configs.get(id) ?? '') === id) configs.delete(id);
      }
      return stateOf(configs);
    },
    remove: async ({ id }) => void (await session({ method: 'DELETE', path: pathOf(id) })),
    async inContext(context) {
      // Since 4.2 the route compares names, and a server may not let an encoded slash through at all.
      const told = await configsAt(`${base}/context/${encodeURIComponent(context)}`, [400, 404, 500]);
      const named = [...(await configsAt(base))].filter(([, config]) => topicOfConfig(config) === context);
      return [...new Map([...told, ...named]).keys()].map((id) => ({ kind: 'schema', id }));
    },
    close: () => Promise.resolve(),
  };
}
