import { behaviorStatesPath, clientPageSizes, clientsPath } from '../../../shared/dialects/data-hub/routes';
import { Failure } from '../../../shared/failure';
import { asArray, asObject, asString } from '../../../shared/json/value';
import { compareNaturally } from '../../../shared/text/natural-order';
import { quote } from '../../../shared/text/wording';
import type { Clients } from '../broker';
import { errorDetailsOf } from '../broker-error';
import type { RestSession } from '../rest-session';
import { readSession, readState, readSubscription } from './client-answers';
import { listAll } from './pages';

const maxListed = 100_000;
const askedAtOnce = 8;

/** A URL reads these ids as steps along the path, however they are encoded, and would name another client. */
const isAddressable = (id: string): boolean => !/^\.{0,2}$/.test(id);

function pathOf(id: string, base = clientsPath): string {
  if (!isAddressable(id)) throw new Failure(`The REST API has no way to name the client ${quote(id)}.`);
  return `${base}/${encodeURIComponent(id)}`;
}

const unknown = (id: string): Failure => new Failure(`The broker knows no client ${quote(id)}.`, 'refused');

export function clientsOver(session: RestSession, isEdge: boolean): Clients {
  /** Empty if the client has gone meanwhile. */
  const read = async (path: string) => asObject((await session({ method: 'GET', path, allow: [404] })).json);
  const isMissing = (error: unknown): boolean => errorDetailsOf(error).status === 404;

  async function end(id: string, path: string, withWill: boolean): Promise<void> {
    const { status } = await session({
      method: 'DELETE',
      path: `${path}?preventWillMessage=${!withWill}`,
      allow: [404],
    });
    if (status === 404) throw unknown(id);
  }

  return {
    async list() {
      try {
        const limits = { limit: clientPageSizes.most, enough: maxListed };
        const items = await listAll(session, clientsPath, {}, limits);
        const ids = [...new Set(items.slice(0, maxListed).map(({ id }) => asString(id)))];
        return {
          ids: ids.sort(compareNaturally),
          isComplete: items.length <= maxListed,
        };
      } catch (error) {
        if (!isEdge || !isMissing(error)) throw error;
        throw new Failure(
          'HiveMQ Edge does not list its clients. Give a client id to see its behavior states.',
          'refused',
        );
      }
    },
    async online(ids) {
      const [waiting, connected] = [ids.filter(isAddressable), new Set<string>()];
      async function work(): Promise<void> {
        for (let id = waiting.pop(); id !== undefined; id = waiting.pop())
          if (asObject((await read(`${pathOf(id)}/connection`)).connection).connected === true)
            connected.add(id);
      }
      await Promise.all(Array.from({ length: askedAtOnce }, work));
      return ids.filter((id) => connected.has(id));
    },
    async describe(id) {
      const [{ client }, { items: states }] = await Promise.all([
        read(pathOf(id)),
        read(pathOf(id, behaviorStatesPath)),
      ]);
      if (!client && !states) throw unknown(id);
      const subscriptions = client
        ? await listAll(session, `${pathOf(id)}/subscriptions`, {}, { limit: null }).catch(
            (error: unknown) => {
              throw isMissing(error) ? unknown(id) : error;
            },
          )
        : [];
      return {
        id,
        session: client ? readSession(asObject(client)) : undefined,
        subscriptions: subscriptions.map(readSubscription),
        states: asArray(states).map((state) => readState(asObject(state))),
      };
    },
    disconnect: async (id, withWill) => end(id, `${pathOf(id)}/connection`, withWill),
    invalidate: async (id, withWill) => end(id, pathOf(id), withWill),
  };
}
