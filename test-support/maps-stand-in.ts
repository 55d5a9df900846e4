import { type Asked, type Told } from './http';
import { serveHttp } from './serve-http';

/** Imitates the schema routes of MAPS Messaging, as its source or its documentation has them. It is not MAPS. */

export const mapsReleases = ['4.1', '4.2', '4.3', '4.4', 'documented'] as const;
type Release = (typeof mapsReleases)[number];

const builtIn = '10000000-0000-1000-a000-100000000003';

/** Gson leaves null members out. Nulls in arrays stay. */
const gson = (text: string) => JSON.stringify(JSON.parse(text), (_, value) => value ?? undefined);

/** Up to 4.1, a config loses its nulls when it is stored, and a Protobuf one gains a mime type. */
function storedByOld(text: string) {
  const { schema } = JSON.parse(gson(text));
  const added = schema.format === 'protobuf' ? { 'mime-type': 'application/octet-stream' } : {};
  return JSON.stringify({ schema: { ...schema, ...added } });
}

/** Up to 4.1, the list has Java's objects, with their signed bytes. */
function javaObjectOf(text: string) {
  const { uuid, format, title, descriptor, messageName } = JSON.parse(text).schema;
  const descriptorValue = descriptor && [...new Int8Array(Buffer.from(descriptor, 'base64'))];
  return { uniqueId: uuid, format, title, messageName, descriptorValue };
}

export function mapsStandIn(release: Release, password?: string) {
  const base = `/api/v1/server/schema${release === '4.3' || release === '4.4' ? 's' : ''}`;
  const isOld = release === '4.1';
  const first = isOld
    ? { schema: { format: 'JSON', uuid: builtIn, jsonSchema: {} } }
    : { format: 'json', name: 'json', labels: { uniqueId: builtIn }, schema: {} };
  const configs = new Map([[builtIn, JSON.stringify(first)]]);
  const contexts = new Map<string, string>();
  const session = { token: 0 };
  const ok = (body: unknown): Told => ({ status: 200, body });
  const wrapped = (entries: unknown[]) => ok(release === '4.4' ? entries : { data: entries });
  const issue = (): Told => ({
    ...ok({ status: 'Success' }),
    headers: { 'set-cookie': [`maps_access_token=t${++session.token}; HttpOnly`, 'JSESSIONID=s; Path=/'] },
  });
  const dtoOf = (id: string) =>
    isOld
      ? javaObjectOf(configs.get(id) ?? '')
      : { uniqueId: id, ...JSON.parse(gson(configs.get(id) ?? '')), modifiedAt: new Date().toISOString() };

  function add({ context, schema }: { context: string; schema: unknown }): Told {
    if ((typeof schema === 'string') === (release === 'documented'))
      return { status: release === 'documented' ? 400 : 500 };
    const text = typeof schema === 'string' ? schema : JSON.stringify(schema);
    const config = JSON.parse(text);
    const id = isOld ? config.schema?.uuid : config.labels?.uniqueId;
    if (!id) return { status: 500 };
    if (!isOld || !configs.has(id)) configs.set(id, isOld ? storedByOld(text) : text);
    contexts.set(id, context);
    return ok(release === '4.4' ? dtoOf(id) : { status: 'Success' });
  }

  function handle({ method, path, headers, text }: Asked): Told {
    if (path === '/api/v1/ping') return ok({ status: 'Success' });
    if (path === '/api/v1/login') return JSON.parse(text).password === password ? issue() : { status: 500 };
    if (!path.startsWith(`${base}/`) && path !== base && path !== '/api/v1/refreshToken')
      return { status: 404 };
    if (password && headers.cookie !== `maps_access_token=t${session.token}; JSESSIONID=s`)
      return { status: 401 };
    if (path === '/api/v1/refreshToken') return issue();
    const [id = '', context] = path
      .slice(base.length + 1)
      .split('/')
      .map(decodeURIComponent);
    if (method === 'POST') return add(JSON.parse(text));
    if (method === 'DELETE') {
      if (id === '') configs.clear();
      return id === '' || configs.delete(id)
        ? ok({ status: 'Success' })
        : { status: 404, body: { status: 'Schema not found' } };
    }
    if (id === '') return wrapped([...configs.keys()].map(dtoOf));
    if (id === 'context')
      return wrapped(
        [...configs].flatMap(([each, config]) => (contexts.get(each) === context ? config : [])),
      );
    if (release !== '4.4') return wrapped(configs.has(id) ? [gson(configs.get(id) ?? '')] : []);
    return configs.has(id) ? ok(dtoOf(id)) : { status: 404, body: { status: 'Schema not found' } };
  }

  return {
    handle,
    session,
    contexts,
    configs,
    held: () => new Map([...configs].filter(([id]) => id !== builtIn)),
  };
}

export async function serveMaps(release: Release, password?: string) {
  const maps = mapsStandIn(release, password);
  return { ...maps, ...(await serveHttp(maps.handle)) };
}

/** The files of a JSON schema that is bound to a topic. */
export const mapsSchema = (id: string, topic: string, schema: object) => ({
  [`schemas/${id}/meta.json`]: { id, format: 'json', maps: { name: topic } },
  [`schemas/${id}/schema.json`]: schema,
});
