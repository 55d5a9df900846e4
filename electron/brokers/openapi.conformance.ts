import { connectAsync } from 'mqtt';
import { describe, expect, test } from 'vitest';
import { isPolicyKind, kinds } from '../../shared/broker/broker-state';
import {
  clientsPath,
  collections,
  dataHubPath,
  edgePaths,
  trialPath,
} from '../../shared/dialects/data-hub/routes';
import { gpsPolicy, gpsSchema } from '../../test-support/gps';
import { jsonCaller, sendTo, type Asked, type Told } from '../../test-support/http';
import { mapsSchema, mapsStandIn } from '../../test-support/maps-stand-in';
import { readOpenApi } from '../../test-support/openapi';
import { deviations } from '../../test-support/openapi-deviations';
import { linkTo, publisher } from '../../test-support/publisher';
import { lasting, rawClient } from '../../test-support/raw-client';
import { passThrough, quotaPolicy, schemaBody, scriptBody, testSandbox } from '../../test-support/sandbox';
import { serveHttp } from '../../test-support/serve-http';
import { clientsOf } from './broker';

/** Holds the clients and the sandbox to the vendors' OpenAPI files. */

const specs = {
  enterprise: readOpenApi('hivemq', 'enterprise-4.30.openapi.yaml'),
  edge: readOpenApi('hivemq', 'edge-2026.12.openapi.yaml'),
  maps: readOpenApi('maps', 'openapi-2026-02-05.json'),
};

/** Every finding must be a listed deviation, and every listed deviation must still be found. */
function expectOnly(listed: readonly { finding: RegExp }[], findings: string[]) {
  expect([...new Set(findings)].filter((line) => !listed.some(({ finding }) => finding.test(line)))).toEqual(
    [],
  );
  expect(listed.filter(({ finding }) => !findings.some((line) => finding.test(line)))).toEqual([]);
}

async function record(answer: (asked: Asked) => Told | Promise<Told>) {
  const exchanges: { asked: Asked; told: Told }[] = [];
  const { url } = await serveHttp(async (asked) => {
    const told = await answer(asked);
    exchanges.push({ asked, told });
    return told;
  });
  return { url, exchanges };
}

const step = (functionId: string, given = {}) => ({
  id: functionId.replace(/\W/g, '-'),
  functionId,
  arguments: given,
});
const serdes = { schemaId: 'gps', schemaVersion: 'latest' };
const everyKind = {
  'schemas/gps/schema.json': gpsSchema,
  'schemas/reading/reading.proto': 'syntax = "proto3";\nmessage Reading { double t = 1; }\n',
  'scripts/pass/script.js': passThrough,
  'scripts/pass/meta.json': { id: 'pass', description: 'Changes nothing' },
  'policies/check-gps.json': gpsPolicy(),
  'policies/quota.json': quotaPolicy(),
};
const edits = {
  'schemas/gps/schema.json': { ...gpsSchema, title: 'Second' },
  'scripts/pass/script.js': `${passThrough}\n// Second\n`,
  'policies/quota.json': quotaPolicy('quota', 9),
  'policies/check-gps.json': {
    ...gpsPolicy({ version: '2' }),
    onSuccess: {
      pipeline: [
        step('Serdes.deserialize', serdes),
        step('fn:pass:1'),
        step('Serdes.serialize', serdes),
        step('Delivery.redirectTo', { topic: 'b' }),
      ],
    },
  },
};

async function publishEverything(address: string) {
  const mine = await publisher(everyKind, address);
  expect(await mine.publish()).toMatchObject({ status: 'done', steps: { length: 5 } });
  await mine.write(edits);
  expect(await mine.publish()).toMatchObject({ status: 'done', steps: { length: 4 } });
  expect(await mine.rollBack()).toMatchObject({ status: 'done' });
  await mine.write({ schemas: null, scripts: null, policies: null });
  expect(await mine.publish()).toMatchObject({ status: 'done', steps: { length: 5 } });
  const { broker } = mine.target.link;
  await (broker.startTrial ?? broker.vocabulary)?.();
}

/** Asks for each answer and each refusal that the sandbox has. */
async function askEverything(url: string, mqtt: string) {
  const call = jsonCaller(url);
  const bodies = {
    schema: schemaBody('gps'),
    script: scriptBody('pass'),
    'data-policy': edits['policies/check-gps.json'],
    'behavior-policy': quotaPolicy(),
  };
  await call('POST', collections['data-policy'].path, gpsPolicy());
  for (let index = 0; index < 12; index++)
    await call('POST', collections.schema.path, schemaBody('gps', { title: `${index}` }));
  for (const kind of kinds) {
    const [{ path }, body] = [collections[kind], bodies[kind]];
    for (const each of [body, body, { ...body, id: '!' }, '']) await call('POST', path, each);
    for (const rest of [
      '?limit=10',
      '?limit=1',
      '?fields=id',
      `/${body.id}`,
      `/${body.id}?fields=id`,
      `/${body.id}?fields=x`,
      '/none',
    ])
      await call('GET', path + rest);
    await call('DELETE', `${path}/none`);
    if (!isPolicyKind(kind)) continue;
    for (const each of [body, { ...body, id: 'other' }, { ...body, matching: { topicFilter: 'other' } }])
      await call('PUT', `${path}/${body.id}`, each);
    await call('PUT', `${path}/none`, { ...body, id: 'none' });
  }
  const client = await connectAsync(mqtt, { clientId: 'truck-1', reconnectPeriod: 0 });
  for (const id of ['truck-1', 'none']) await call('GET', `${dataHubPath}/behavior-validation/states/${id}`);
  await client.endAsync();
  for (const headers of [{ 'if-match': '"stale"' }, {}])
    for (const kind of kinds)
      await call('DELETE', `${collections[kind].path}/${bodies[kind].id}`, undefined, headers);
}

describe.each(['enterprise', 'edge'] as const)('%s', (flavor) => {
  const spec = specs[flavor];

  test('every request of the client fits', async () => {
    const sandbox = await testSandbox({ flavor, login: { username: 'a', password: 'b' } });
    const { url, exchanges } = await record((asked) => sendTo(sandbox.rest, asked));
    await publishEverything(url.replace('//', '//a:b@'));
    expectOnly(
      deviations[flavor].requests,
      exchanges.flatMap(({ asked }) => spec.checkRequest(asked)),
    );
  });

  test('every response of the sandbox fits, and it has every Data Hub operation', async () => {
    const sandbox = await testSandbox({ flavor });
    const { url, exchanges } = await record((asked) => sendTo(sandbox.rest, asked));
    await publishEverything(url);
    await askEverything(url, sandbox.mqtt);
    const call = jsonCaller(url);
    if (flavor === 'enterprise') await call('POST', trialPath);
    else {
      const { token } = (await call('POST', edgePaths.login, { userName: 'a', password: 'b' })).json;
      for (const each of [token, 'wrong']) {
        await call('POST', '/api/v1/auth/validate-token', { token: each });
        await call('POST', '/api/v1/auth/refresh-token', undefined, { authorization: `Bearer ${each}` });
      }
      for (const route of ['fsm', 'functions']) await call('GET', `${dataHubPath}/${route}`);
    }
    const served = new Set(
      exchanges.filter(({ told }) => told.status < 300).map(({ asked }) => spec.nameOf(asked)),
    );
    expect(spec.operations.filter((name) => /data-hub|\/auth\//.test(name) && !served.has(name))).toEqual([]);
    expectOnly(
      deviations[flavor].responses,
      exchanges.flatMap(({ asked, told }) => spec.checkResponse(asked, told)),
    );
  });

  test('the client reads every example response', async () => {
    let forced: { method: string; path: string; told: Told } | undefined;
    const { url } = await serveHttp(({ method, path }) => {
      if (path.includes('cursor=')) return { status: 200, body: { items: [] } };
      if (method === forced?.method && path.split('?')[0] === forced.path) return forced.told;
      if (path === edgePaths.capabilities) return { status: 200, body: { items: [{ id: 'data-hub' }] } };
      if (method === 'GET' && kinds.some((kind) => path.startsWith(`${collections[kind].path}?`)))
        return { status: 200, body: { items: [] } };
      return spec.examplesOf(method, path).find(({ status }) => status < 300) ?? { status: 404 };
    });
    const { broker } = await linkTo(url.replace('//', '//a:hunter2@'));
    expect(broker.info.product).toBe(flavor);

    let count = 0;
    for (const kind of kinds) {
      const [{ path }, item] = [collections[kind], { kind, id: 'x' }];
      const calls: [string, string, () => Promise<unknown>][] = [
        ['GET', path, async () => [...(await broker.list()).values()].flat()],
        ['POST', path, async () => [await broker.create(item, {})]],
        ['PUT', `${path}/x`, async () => [await broker.update(item, {})]],
        ['DELETE', `${path}/x`, () => broker.remove(item)],
      ];
      if (isPolicyKind(kind)) calls.push(['GET', `${path}/x`, () => broker.read(item)]);
      for (const [method, route, call] of calls) {
        // Two of Enterprise's examples have a name but no body.
        for (const told of spec.examplesOf(method, route).filter(({ body }) => body)) {
          forced = { method, path: route, told };
          const [name, body] = [`${method} ${route} ${told.status} ${told.name}`, Object(told.body)];
          const result = await call().catch((error) => error);
          if (told.status < 300) {
            const ids = (body.items ?? [body]).map(({ id }: { id: string }) => id);
            expect(new Set(result.map((held: { body: { id: string } }) => held.body.id)), name).toEqual(
              new Set(ids),
            );
            expect(JSON.stringify(result), name).not.toContain('createdAt');
          } else if (method === 'GET' && told.status === 404) expect(result, name).toEqual([]);
          else expect(result.message, name).toContain(body.errors[0].title);
          count++;
        }
      }
    }
    expect(count).toBe({ enterprise: 85, edge: 26 }[flavor]);
  });
});

describe('the clients of enterprise', () => {
  const spec = specs.enterprise;

  test('every request and response fits, and every operation is used', async () => {
    const sandbox = await testSandbox();
    const { url, exchanges } = await record((asked) => sendTo(sandbox.rest, asked));
    const clients = clientsOf((await linkTo(url)).broker);
    await sandbox.add('behavior-policy', quotaPolicy());
    const truck = await rawClient(sandbox.mqtt, 'truck-1', { ...lasting(), username: 'a' });
    await truck.subscribe('a/#', { qos: 1, rh: 2 }, 7);
    await clients.online((await clients.list()).ids);
    for (const id of ['truck-1', 'none'])
      for (const how of ['describe', 'disconnect', 'describe', 'invalidate'] as const)
        await clients[how](id, false).catch((error) => expect(error.message).toContain('no client "none"'));
    expect(
      exchanges.flatMap(({ asked }) =>
        asked.path.includes('truck') || asked.path.startsWith(clientsPath) ? spec.checkRequest(asked) : [],
      ),
    ).toEqual([]);

    for (let index = 0; index < 51; index++) await rawClient(sandbox.mqtt, `${index}`);
    for (const query of ['?limit=50', '?limit=1', '/none/connection', '/none/subscriptions'])
      await jsonCaller(url)('GET', clientsPath + query);
    const ofClients = exchanges.filter(({ asked }) => asked.path.startsWith(clientsPath));
    expect(ofClients.flatMap(({ asked, told }) => spec.checkResponse(asked, told))).toEqual([]);
    expect(new Set(ofClients.map(({ asked }) => spec.nameOf(asked)))).toEqual(
      new Set(spec.operations.filter((name) => name.includes(clientsPath))),
    );
  });

  test('the client reads every example, and keeps no password', async () => {
    const forced = new Map<string, Told>();
    const { url } = await serveHttp(({ method, path }) => {
      if (path.includes('cursor=')) return { status: 200, body: { items: [] } };
      return (
        forced.get(path.split('?')[0]) ??
        spec.examplesOf(method, path).find(({ status }) => status < 300) ?? { status: 404 }
      );
    });
    const clients = clientsOf((await linkTo(url)).broker);
    async function readEach<Result>(method: string, route: string, call: () => Promise<Result>) {
      const results: Record<string, Result> = {};
      for (const told of spec.examplesOf(method, clientsPath + route)) {
        forced.set(clientsPath + route, told);
        const words =
          { 404: 'knows no client', 410: 'kept changing' }[told.status] ??
          Object(told.body).errors?.[0].title;
        if (told.status < 300) results[told.name] = await call();
        else await expect(call(), `${method} ${route} ${told.name}`).rejects.toThrow(words);
      }
      forced.clear();
      return results;
    }

    expect((await readEach('GET', '', () => clients.list()))['multiple-results-pages-left'].ids).toEqual([
      'client-5',
      'client-12',
      'client-32',
      'my-client-id',
      'my-client-id2',
    ]);
    const { subscriptions } = (await readEach('GET', '/x/subscriptions', () => clients.describe('x')))[
      'multiple-results'
    ];
    expect(subscriptions.map(({ qos, retainHandling }) => [qos, retainHandling])).toEqual([
      [0, 0],
      [2, 0],
      [1, 2],
    ]);
    forced.set(`${dataHubPath}/behavior-validation/states/x`, { status: 404 });
    const reports = await readEach('GET', '/x', () => clients.describe('x'));
    expect(reports['offline-client'].session).toMatchObject({ connected: false, messageQueueSize: 543 });
    expect(reports['online-client-tls-proxy'].session).toMatchObject({
      username: 'username',
      proxiedIp: '127.0.0.2',
      certificateName: 'common-name',
    });
    expect(JSON.stringify(reports)).not.toMatch(/password|cGFzc3dvcmQ/);
    expect((await clients.describe('x')).states[0]).toMatchObject({ stateName: expect.stringMatching(/./) });
    expect(await clients.online(['x'])).toEqual([]);
    await readEach('DELETE', '/x/connection', () => clients.disconnect('x', true));
    await readEach('DELETE', '/x', () => clients.invalidate('x', true));
  });
});

describe('maps', () => {
  test('every request of the client fits', async () => {
    const { url, exchanges } = await record(mapsStandIn('4.4', 'b').handle);
    const mine = await publisher(mapsSchema('gps', '/fleet/gps', gpsSchema), url.replace('//', '//a:b@'));
    await mine.publish();
    await mine.target.link.broker.inContext?.('/fleet/gps');
    expect(await mine.rollBack()).toMatchObject({ status: 'done' });
    expectOnly(
      deviations.maps.requests,
      exchanges.flatMap(({ asked }) => specs.maps.checkRequest(asked)),
    );
  });

  test("the client reads a list of the file's example schema", async () => {
    const example = specs.maps.exampleOfSchema('SchemaConfigDTO');
    const { url } = await serveHttp(({ path }) =>
      path === '/api/v1/server/schemas' ? { status: 200, body: [example] } : { status: 404 },
    );
    expect(await (await publisher({}, url)).pull()).toMatchObject([
      { id: example.uniqueId, outcome: 'added' },
    ]);
  });
});
