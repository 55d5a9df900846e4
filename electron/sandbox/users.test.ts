import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filtersOverlap } from '../../shared/mqtt/topic';
import { temporaryFolder } from '../../test-support/folders';
import { lasting, rawClient } from '../../test-support/raw-client';
import { testSandbox } from '../../test-support/sandbox';
import { readAccounts } from './accounts';
import { covers } from './users';

const users = [
  {
    username: 'truck',
    password: 'pässword',
    publish: ['trucks/${clientId}/#'],
    subscribe: ['orders/${username}/+'],
  },
  { username: 'office', password: 'other', subscribe: ['#'] },
];
const read = (content: unknown) =>
  readAccounts(join(temporaryFolder({ 'users.json': content }), 'users.json'));
const as = (username: string, password: string, more = {}) => ({
  username,
  password: Buffer.from(password),
  ...more,
});

test('with users, a client must log in, and has only its rights', async () => {
  const { mqtt, setAccounts, counters } = await testSandbox({
    accounts: await read({ users }),
    ownPassword: 'own',
  });
  const truck = await rawClient(mqtt, '7', as('truck', 'pässword'));
  const codeFor = async (login: object) => (await rawClient(mqtt, '7', login)).connack;
  expect(await codeFor({})).toMatchObject({ reasonCode: 0x87 });
  expect(await codeFor(as('truck', 'other'))).toMatchObject({ reasonCode: 0x86 });
  expect(await codeFor(as('nobody', 'x', { protocolVersion: 4 }))).toMatchObject({ returnCode: 4 });
  expect(await codeFor(as('truck', 'pässword', { will: { topic: 'a', payload: 'x' } }))).toMatchObject({
    reasonCode: 0x87,
  });

  expect(await truck.publish('trucks/7/gps', '')).toMatchObject({ reasonCode: 0x10 });
  expect(await truck.publish('trucks/8/gps', '')).toMatchObject({ reasonCode: 0x87 });
  for (const [filter, code] of [
    ['orders/truck/1', 0],
    ['$share/g/orders/truck/+', 0],
    ['orders/truck/#', 0x87],
    ['#', 0x87],
  ] as const)
    expect(await truck.subscribe(filter), filter).toMatchObject({ granted: [code] });
  const wide = await rawClient(mqtt, '+', as('truck', 'pässword'));
  expect(await wide.publish('trucks/7/gps', '')).toMatchObject({ reasonCode: 0x87 });
  const old = await rawClient(mqtt, 'old', as('office', 'other', { protocolVersion: 4 }));
  expect(await old.publish('a', '')).toEqual({ cmd: 'closed' });
  expect(await counters()).toMatchObject({ refused: 3 });

  const office = await rawClient(mqtt, 'desk', as('office', 'other', lasting()));
  await office.subscribe('#');
  expect((await rawClient(mqtt, 'desk', as('truck', 'pässword', lasting()))).connack.sessionPresent).toBe(
    false,
  );
  expect(await (await rawClient(mqtt, 'app', as('sluice', 'own'))).subscribe('$x')).toMatchObject({
    granted: [0],
  });
  await setAccounts([]);
  expect(await codeFor({})).toMatchObject({ reasonCode: 0 });
});

test('a bad file of users is refused by place, without its passwords', async () => {
  await expect(read('{"users": [{"password": hunter2}]}')).rejects.toThrow(
    /line 1, column 25: it is not JSON\.$/,
  );
  await expect(read({ users: [{ ...users[1], publish: ['a/#/b'] }] })).rejects.toThrow(
    '/users/0/publish/0: the filter "a/#/b"',
  );
  await expect(read({ users: [{ ...users[1], subscribes: [] }] })).rejects.toThrow('subscribes');
  await expect(read({ users: [users[1], users[1]] })).rejects.toThrow('"office" is there twice');
});

test('a right covers a filter only if it matches all that the filter does', () => {
  const paths = (levels: string[], depth: number): string[] =>
    depth === 0
      ? []
      : [...levels, ...paths(levels, depth - 1).flatMap((path) => levels.map((level) => `${level}/${path}`))];
  const topics = paths(['a', '$s', 'other'], 4);
  const filter = fc.constantFrom(...paths(['a', '$s', '+', '#'], 3).filter((each) => !each.includes('#/')));
  fc.assert(
    fc.property(filter, filter, (outer, inner) => {
      const isWithin = topics.every((topic) => !filtersOverlap(inner, topic) || filtersOverlap(outer, topic));
      expect(covers(outer, inner)).toBe(isWithin);
    }),
    { numRuns: 1000 },
  );
});
