import { pageSizes } from '../../../shared/dialects/data-hub/routes';
import { asArray, asObject, asString, isObject, type JsonObject } from '../../../shared/json/value';
import { BrokerError } from '../broker-error';
import { notUnderstood, type RestSession } from '../rest-session';

const maxRestarts = 3;
const maxPages = 10_000;

/** Every item of a list, over all of its pages, or as many pages as it takes to have more than `enough`. */
export async function listAll(
  session: RestSession,
  path: string,
  filter: Record<string, string> = {},
  { limit = pageSizes.most, enough = Infinity }: { limit?: number | null; enough?: number } = {},
): Promise<JsonObject[]> {
  let items: JsonObject[] = [];
  let cursors: string[] = [];
  for (let restarts = 0; restarts <= maxRestarts;) {
    const cursor = cursors.at(-1);
    const query = new URLSearchParams({
      ...filter,
      ...(limit !== null && { limit: String(limit) }),
      ...(cursor && { cursor }),
    });
    const { status, json } = await session({
      method: 'GET',
      path: `${path}?${query.toString()}`,
      allow: [410],
    });
    if (status === 410) {
      [items, cursors] = [[], []];
      restarts++;
      continue;
    }
    if (!isObject(json)) throw notUnderstood('a list');
    for (const item of asArray(json.items)) items.push(asObject(item));
    // Only the cursor is taken from the link: some releases point it at a route that they no longer have.
    const next = /[?&]cursor=([^&#]+)/.exec(asString(asObject(json._links).next))?.[1];
    if (next === undefined || items.length > enough) return items;
    // A bare + in a cursor is base64, not a space.
    const following = new URLSearchParams(`cursor=${next.replaceAll('+', '%2B')}`).get('cursor') ?? '';
    if (cursors.includes(following) || cursors.length >= maxPages)
      throw new BrokerError("The pages of the broker's list never end.");
    cursors.push(following);
  }
  throw new BrokerError("The broker's list kept changing while it was read. Try again.");
}
