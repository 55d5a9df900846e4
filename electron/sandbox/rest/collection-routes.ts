import { createHash } from 'node:crypto';
import { isPolicyKind, type Item, type Kind } from '../../../shared/broker/broker-state';
import { collections } from '../../../shared/dialects/data-hub/routes';
import { messageOf } from '../../../shared/failure';
import { asString, type JsonObject } from '../../../shared/json/value';
import { acceptPolicy, acceptSource } from './accept';
import type { Entry, Hub } from './hub';
import { fieldPicker, listPage } from './listing';
import { idMismatch, invalid, notFound, staleTag } from './refusal';
import type { Flavor, Handler, RestAnswer, RestRequest, Routes } from './route';

const tagOf = ({ body }: Entry): string =>
  `"${createHash('sha256').update(JSON.stringify(body)).digest('hex').slice(0, 16)}"`;

/** List, get, create, update and delete, for one kind. */
export function collectionRoutes(hub: Hub, flavor: Flavor, kind: Kind): Routes {
  const answer = (status: number, entry: Entry, body = entry.body): RestAnswer => ({
    status,
    body,
    headers: flavor === 'edge' ? { etag: tagOf(entry) } : {},
  });

  function find(id: string, notFoundType?: string): Entry {
    const entry = hub.latest({ kind, id });
    if (!entry) throw notFound({ kind, id }, notFoundType);
    return entry;
  }
  // Edge names this error after the kind of policy on an update, but not otherwise.
  const missing = isPolicyKind(kind) ? 'PolicyNotFoundError' : undefined;

  function requireFresh({ headers }: RestRequest, item: Item): void {
    const expected = headers['if-match'];
    if (flavor !== 'edge' || expected === undefined) return;
    const entry = hub.latest(item);
    if (!entry || (expected !== '*' && expected !== tagOf(entry))) throw staleTag(item, expected);
  }

  /** The routes of schemas and scripts have no error of their own for a missing body. */
  function bodyOfSource(request: RestRequest): JsonObject {
    try {
      return request.body();
    } catch (error) {
      throw invalid(kind, [{ path: '', detail: messageOf(error) }]);
    }
  }

  const create: Handler = async (request) => {
    if (isPolicyKind(kind))
      return answer(201, hub.addPolicy(kind, acceptPolicy(hub, flavor, kind, request.body())));
    const { id, content, source } = await acceptSource(kind, bodyOfSource(request));
    requireFresh(request, { kind, id });
    return answer(201, hub.addVersion(kind, id, content, source));
  };

  const update: Handler = (request) => {
    const { id } = request;
    const body = request.body();
    if (body.id !== id) throw idMismatch(id, asString(body.id));
    find(id);
    requireFresh(request, { kind, id });
    return answer(200, hub.updatePolicy(kind, acceptPolicy(hub, flavor, kind, body)));
  };

  const ofList: Routes[string] = {
    GET: ({ url }) => ({ status: 200, body: listPage(hub, kind, url) }),
    POST: create,
  };
  const ofItem: Routes[string] = {
    GET({ id, url }) {
      const entry = find(id, missing);
      return answer(200, entry, fieldPicker(kind, url.searchParams)(entry));
    },
    ...(isPolicyKind(kind) && { PUT: update }),
    DELETE(request) {
      find(request.id, missing);
      requireFresh(request, { kind, id: request.id });
      hub.remove({ kind, id: request.id });
      return { status: 204 };
    },
  };

  const { path, legacyPath } = collections[kind];
  // The vendor's own guides still use the old paths.
  const paths = legacyPath && flavor === 'enterprise' ? [path, legacyPath] : [path];
  return Object.fromEntries(
    paths.flatMap((base) => [
      [base, ofList],
      [`${base}/:id`, ofItem],
    ]),
  );
}
