import { connectAsync } from 'mqtt';
import { describe, expect, test } from 'vitest';
import { collections, dataHubPath, edgePaths, trialPath } from '../../../shared/dialects/data-hub/routes';
import { gpsPolicy } from '../../../test-support/gps';
import { quotaPolicy, schemaBody, scriptBody, testSandbox } from '../../../test-support/sandbox';

const schemas = collections.schema.path;
const policies = collections['data-policy'].path;
const idsOf = ({ json }: { json: { items: { id: string }[] } }) => json.items.map(({ id }) => id);

describe.each(['enterprise', 'edge'] as const)('as %s', (flavor) => {
  const isEdge = flavor === 'edge';
  const refusal = (status: number, title: string, edgeStatus: number, type: string) =>
    isEdge
      ? {
          status: edgeStatus,
          headers: { 'content-type': 'application/problem+json' },
          json: { type: `https://hivemq.com/edge/api/model/${type}` },
        }
      : { status, json: { errors: [{ title }] } };

  test('it counts versions, and keeps what policies use', async () => {
    const { call, add, remove } = await testSandbox({ flavor });
    expect(await call('POST', policies, gpsPolicy())).toMatchObject(
      refusal(400, 'Referenced schema does not exist', 400, 'DataPolicyInvalidErrors'),
    );
    expect(await call('POST', schemas, schemaBody('gps'))).toMatchObject({
      status: 201,
      json: { version: 1, createdAt: expect.any(String) },
    });
    expect(await call('POST', schemas, schemaBody('gps'))).toMatchObject(
      refusal(400, 'Schema already present', 409, 'SchemaAlreadyPresentError'),
    );
    await add('schema', schemaBody('gps', { type: 'object' }));
    expect((await call('GET', `${schemas}/gps`)).json.version).toBe(2);
    expect((await call('GET', `${schemas}?schemaIds=gps`)).json.items).toMatchObject([
      { version: 1 },
      { version: 2 },
    ]);
    expect((await call('POST', policies, gpsPolicy({ version: '3' }))).status).toBe(400);

    await add('data-policy', gpsPolicy({ version: '1' }));
    expect(await call('POST', policies, gpsPolicy())).toMatchObject(
      refusal(400, 'Policy id already used', 409, 'DataPolicyAlreadyPresentError'),
    );
    expect(await call('PUT', `${policies}/check-gps`, gpsPolicy({ topicFilter: 'a' }))).toMatchObject(
      refusal(400, 'Topic filter does not match', 400, 'TopicFilterMismatchError'),
    );
    expect((await call('PUT', `${policies}/other`, gpsPolicy())).status).toBe(400);
    expect((await call('PUT', `${policies}/other`, gpsPolicy({ id: 'other' }))).status).toBe(404);
    expect(await call('DELETE', `${schemas}/gps`)).toMatchObject(
      refusal(400, 'Schema is referenced', 400, 'SchemaReferencedError'),
    );
    await remove('data-policy', 'check-gps');
    expect((await call('DELETE', `${schemas}/gps`)).status).toBe(204);
    expect(await call('GET', `${schemas}/gps`)).toMatchObject(
      refusal(404, 'Resource not found', 404, 'SchemaNotFoundError'),
    );
  });

  test('it refuses what is malformed, and says where', async () => {
    const { call, list } = await testSandbox({ flavor });
    const cases: [string, unknown, string][] = [
      [schemas, '{"id":', 'JSON object'],
      [schemas, [], 'JSON object'],
      [schemas, schemaBody('__proto__'), '$.id'],
      [schemas, { ...schemaBody('a'), type: 'AVRO' }, '$.type'],
      [schemas, { ...schemaBody('a'), schemaDefinition: '%' }, 'not base64'],
      [schemas, schemaBody('a', { type: 'thing' }), '$.schemaDefinition'],
      [schemas, schemaBody('a', { title: 'x'.repeat(110_000) }), '100 KB'],
      [schemas, { ...schemaBody('a'), type: 'PROTOBUF' }, '$.arguments.messageType'],
      [collections.script.path, scriptBody('a', 'function ('), '$.source'],
      [policies, { id: 'a', matching: { topicFilter: 'a/#/b' } }, '$.matching.topicFilter'],
      [policies, quotaPolicy(), '$.matching'],
    ];
    for (const [path, body, words] of cases)
      expect(await call('POST', path, body)).toMatchObject({
        status: 400,
        body: expect.stringContaining(words),
      });
    expect((await call('POST', schemas, 'x'.repeat(3 * 2 ** 20))).status).toBe(413);
    expect(await list('schema')).toEqual([]);
  });
});

test('lists are paged, filtered and cut down to fields', async () => {
  const { call, add, remove } = await testSandbox();
  const ids = Array.from({ length: 25 }, (_, index) => `s${index}`);
  for (const id of ids) await add('schema', schemaBody(id));
  const first = await call('GET', `${schemas}?limit=10&fields=id`);
  expect(first.json.items[0]).toEqual({ id: 's0' });
  await remove('schema', 's0');
  const second = await call('GET', first.json._links.next);
  const third = await call('GET', second.json._links.next);
  expect([first, second, third].flatMap(idsOf)).toEqual(ids);
  expect(third.json._links).toBeUndefined();
  for (const query of ['limit=9', 'limit=501', 'cursor=zzz', 'fields=colour'])
    expect((await call('GET', `${schemas}?${query}`)).status).toBe(400);
  expect(idsOf(await call('GET', `${schemas}?schemaIds=s3,s1&types=JSON`))).toEqual(['s1', 's3']);
  expect(idsOf(await call('GET', `${schemas}?types=PROTOBUF`))).toEqual([]);

  for (const [id, topicFilter, schemaId] of [
    ['exact', 'a/b', 's1'],
    ['all', '#', 's2'],
    ['one', 'a/+', 's1'],
    ['other', 'c', 's1'],
  ])
    await add('data-policy', gpsPolicy({ id, topicFilter, schemaId }));
  expect(idsOf(await call('GET', `${policies}?topic=a/b`))).toEqual(['all', 'one', 'exact']);
  expect(idsOf(await call('GET', `${policies}?schemaIds=s1&policyIds=all,one`))).toEqual(['one']);
  expect(idsOf(await call('GET', '/api/v1/data-validation/policies?schemaIds=s2'))).toEqual(['all']);
  await add('behavior-policy', quotaPolicy());
  expect(idsOf(await call('GET', `${collections['behavior-policy'].path}?clientIds=car-1,truck-1`))).toEqual([
    'quota',
  ]);
  expect(idsOf(await call('GET', `${collections['behavior-policy'].path}?clientIds=car-1`))).toEqual([]);
});

test("it gives a connected client's behavior state, and starts one trial", async () => {
  const { call, add, mqtt } = await testSandbox();
  await add('behavior-policy', quotaPolicy());
  const path = `${dataHubPath}/behavior-validation/states/${encodeURIComponent('truck-1/a')}`;
  expect((await call('GET', path)).status).toBe(404);
  const client = await connectAsync(mqtt, { clientId: 'truck-1/a', reconnectPeriod: 0 });
  await client.publishAsync('a', 'x', { qos: 1 });
  expect((await call('GET', path)).json.items).toMatchObject([
    {
      policyId: 'quota',
      stateName: 'Publishing',
      stateType: 'INTERMEDIATE',
      variables: { publishCount: '1', maxPublishes: '5' },
    },
  ]);
  await client.endAsync();
  expect([(await call('POST', trialPath)).status, (await call('POST', trialPath)).status]).toEqual([
    204, 400,
  ]);
});

test('as Edge, it wants a token and honours If-Match', async () => {
  const { call } = await testSandbox({ flavor: 'edge', login: { username: 'admin', password: 'right' } });
  expect((await call('GET', edgePaths.configuration)).status).toBe(200);
  expect((await call('GET', schemas)).status).toBe(401);
  expect((await call('POST', edgePaths.login, { userName: 'admin', password: 'wrong' })).status).toBe(401);
  const authorization = `Bearer ${(await call('POST', edgePaths.login, { userName: 'admin', password: 'right' })).json.token}`;
  const { etag } = (await call('POST', schemas, schemaBody('a'), { authorization })).headers;
  expect(
    (await call('POST', schemas, schemaBody('a', true), { authorization, 'if-match': etag })).status,
  ).toBe(201);
  expect((await call('DELETE', `${schemas}/a`, undefined, { authorization, 'if-match': etag })).status).toBe(
    412,
  );
});

test('it refuses requests from web pages', async () => {
  const { call, list } = await testSandbox();
  for (const headers of [
    { origin: 'https://page.example' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { host: 'page.example' },
  ])
    expect((await call('POST', schemas, schemaBody('a'), headers)).status).toBe(403);
  expect(await list('schema')).toEqual([]);
});
