import { expect, test } from 'vitest';
import { collections, edgePaths } from '../../../shared/dialects/data-hub/routes';
import { gpsPolicy, gpsSchema } from '../../../test-support/gps';
import { sendTo, type Handler } from '../../../test-support/http';
import { serveHttp } from '../../../test-support/serve-http';
import { linkTo, publisher } from '../../../test-support/publisher';
import { quotaPolicy, schemaBody, testSandbox } from '../../../test-support/sandbox';

const login = { username: 'admin', password: 'p@ss word' };
const withLogin = (url: string, password = login.password) =>
  url.replace('//', `//admin:${encodeURIComponent(password)}@`);
const gps = { kind: 'schema', id: 'gps' } as const;

/** An Enterprise that is empty, but for what `handler` says of its schemas. */
const enterprise = (handler: Handler) =>
  serveHttp((asked) => {
    if (!asked.path.startsWith('/api/v1/data-hub')) return { status: 404 };
    const isProbe = asked.path.endsWith('limit=10');
    return asked.path.startsWith(collections.schema.path) && !isProbe
      ? handler(asked)
      : { status: 200, body: { items: [] } };
  });

test.each(['enterprise', 'edge'] as const)(
  '%s is detected behind its login, and a refused one is not retried',
  async (flavor) => {
    const sandbox = await testSandbox({ flavor, login });
    const { url, requests } = await serveHttp((asked) => sendTo(sandbox.rest, asked));
    await expect(linkTo(url)).rejects.toThrow('asks for a login');
    requests.length = 0;
    await expect(linkTo(withLogin(url, 'wrong'))).rejects.toThrow('refused the login');
    expect(requests.filter(({ headers, text }) => headers.authorization ?? text)).toHaveLength(1);

    const { broker, auditLog } = await linkTo(withLogin(`${url}/api/v1/`));
    expect(broker.info.product).toBe(flavor);
    expect(await broker.create(gps, schemaBody('gps'))).toMatchObject({ version: 1 });
    expect(auditLog()).toContain('user:"admin" | IP:"127.0.0.1"');
    expect(auditLog()).not.toMatch(/p(@|%40)ss/);
  },
);

test("Edge's next token is adopted, and an expired one is replaced", async () => {
  const sandbox = await testSandbox({ flavor: 'edge', login: { ...login, tokenSeconds: 200 } });
  let isExpired = false;
  const { url, requests } = await serveHttp((asked) => {
    if (asked.path === edgePaths.login) isExpired = false;
    return isExpired ? { status: 401 } : sendTo(sandbox.rest, asked);
  });
  const { broker } = await linkTo(withLogin(url));
  const logins = () => requests.filter(({ path }) => path === edgePaths.login).length;
  await broker.list();
  expect(new Set(requests.slice(-4).map(({ headers }) => headers.authorization)).size).toBe(4);
  expect(logins()).toBe(1);

  isExpired = true;
  expect(await broker.create(gps, schemaBody('gps'))).toMatchObject({ version: 1 });
  expect(logins()).toBe(2);
});

test("on Edge, a write after someone else's fails on its ETag", async () => {
  const sandbox = await testSandbox({ flavor: 'edge' });
  const { broker } = await linkTo(sandbox.rest);
  const item = { kind: 'behavior-policy', id: 'quota' } as const;
  await broker.create(item, quotaPolicy());
  await sandbox.update(item.kind, quotaPolicy('quota', 7));
  await expect(broker.update(item, quotaPolicy('quota', 9))).rejects.toThrow('412');
  expect((await broker.vocabulary?.())?.functions).toContainEqual(
    expect.objectContaining({ id: 'Mqtt.drop', terminal: true }),
  );
});

test('a broker with only the legacy routes takes schemas and data policies', async () => {
  const sandbox = await testSandbox();
  const { url } = await serveHttp((asked) =>
    asked.path.startsWith('/api/v1/data-hub') ? { status: 404 } : sendTo(sandbox.rest, asked),
  );
  const mine = await publisher(
    {
      'schemas/gps/schema.json': gpsSchema,
      'policies/a.json': gpsPolicy(),
      'policies/b.json': quotaPolicy(),
    },
    url,
  );
  expect(await mine.plan()).toMatchObject({
    broker: { product: 'legacy' },
    warnings: [expect.stringContaining('takes no behavior policies')],
  });
  expect((await mine.publish()).steps).toHaveLength(2);
  expect(await mine.steps()).toEqual([]);
  await mine.target.link.broker.startTrial?.();
  expect(mine.auditLog()).toContain('Started DataHub trial mode');
});

test('a list follows cursors whatever route they name, and starts again on a stale one', async () => {
  let stale = 1;
  const { url, requests } = await enterprise(({ path }) => {
    if (!path.includes('cursor'))
      return {
        status: 200,
        body: { items: [{ ...schemaBody('a'), version: 2 }], _links: { next: '/gone?cursor=a+b==&limit=1' } },
      };
    if (stale-- > 0) return { status: 410 };
    return { status: 200, body: { items: [{ ...schemaBody('a'), version: 1 }] } };
  });
  expect((await (await linkTo(url)).broker.list()).get('schema/a')).toMatchObject([
    { version: 1 },
    { version: 2 },
  ]);
  expect(requests.map(({ path }) => path)).toContain(
    `${collections.schema.path}?limit=500&cursor=a%2Bb%3D%3D`,
  );
});

test.each([
  ['429', { status: 429, headers: { 'retry-after': '0' } }, 3, 'answered 429'],
  ['a dropped connection', 'cut', 3, 'the connection was dropped'],
  ['500', { status: 500, body: '<html>' }, 1, 'answered 500: Internal Server Error'],
  ['a web page', { status: 200, body: '<html>' }, 1, 'is not a list'],
  ['endless pages', { status: 200, body: { items: [], _links: { next: '?cursor=a' } } }, 2, 'never end'],
] as const)('a read that keeps getting %s gives up', async (_, told, attempts, message) => {
  const { url, requests } = await enterprise(() => told);
  const { broker } = await linkTo(url);
  requests.length = 0;
  await expect(broker.list()).rejects.toThrow(message);
  expect(requests).toHaveLength(attempts);
});

test('a redirect is followed within the origin, and nothing goes to another', async () => {
  const elsewhere = await serveHttp(() => ({ status: 200, body: {} }));
  const { url, requests } = await enterprise(({ method }) => ({
    status: 307,
    headers: { location: method === 'GET' ? '/api/v1/data-hub/moved' : elsewhere.url },
  }));
  const { broker } = await linkTo(withLogin(url));
  expect(await broker.read(gps)).toEqual([]);
  expect(requests.at(-1)).toMatchObject({
    path: '/api/v1/data-hub/moved',
    headers: { authorization: expect.stringMatching(/^Basic /) },
  });
  await expect(broker.create(gps, schemaBody('gps'))).rejects.toThrow(`redirects to ${elsewhere.url}`);
  expect(elsewhere.requests).toEqual([]);
});

test('what is not a broker is named as such', async () => {
  const site = await serveHttp(() => ({ status: 200, body: '<html>' }));
  await expect(linkTo(site.url)).rejects.toThrow('answers, but not as HiveMQ Data Hub or MAPS');
  await expect(linkTo('localhost://x')).rejects.toThrow('not the address of a broker');
});
