import { describe, expect, test } from 'vitest';
import { kinds } from '../../shared/broker/broker-state';
import type { RunResult } from '../../shared/publish/run';
import { gpsPolicy, gpsSchema } from '../../test-support/gps';
import { sendTo, type Asked, type Handler, type Told } from '../../test-support/http';
import { mapsSchema, mapsStandIn } from '../../test-support/maps-stand-in';
import { publisher } from '../../test-support/publisher';
import { quotaPolicy, testSandbox } from '../../test-support/sandbox';
import { serveHttp } from '../../test-support/serve-http';
import { recover } from './apply';
import { preparePlan } from './prepare';

/** Spoils each single request of one publish in turn, in each way, and looks at the broker afterwards. */

interface Subject {
  answer(asked: Asked): Told | Promise<Told>;
  /** What it enforces, and how many versions it keeps. */
  state(): Promise<{ enforced: object; versions: number }>;
  /** Gives the function that puts it back as it is now. */
  save(): Promise<() => Promise<void>>;
  first: Record<string, unknown>;
  edits: Record<string, unknown>;
}

async function dataHub(flavor: 'enterprise' | 'edge'): Promise<Subject> {
  const sandbox = await testSandbox({ flavor });
  const all = async () =>
    (
      await Promise.all(
        kinds.map(async (kind) => (await sandbox.list(kind)).map((body: object) => ({ kind, body }))),
      )
    ).flat();
  return {
    answer: (asked) => sendTo(sandbox.rest, asked),
    async state() {
      const held = await all();
      const entries = held.map(({ kind, body: { version, createdAt, lastUpdatedAt, ...body } }) => [
        `${kind}/${body.id}`,
        body,
      ]);
      return { enforced: Object.fromEntries(entries), versions: held.length };
    },
    async save() {
      const saved = await all();
      return async () => {
        for (const { kind, body } of (await all()).reverse())
          if ((body.version ?? 1) === 1) await sandbox.remove(kind, body.id);
        for (const { kind, body } of saved) await sandbox.add(kind, body);
      };
    },
    first: {
      'schemas/gps/schema.json': gpsSchema,
      'schemas/old/schema.json': {},
      'policies/check-gps.json': gpsPolicy({ schemaId: 'old' }),
      'policies/quota.json': quotaPolicy(),
    },
    edits: {
      'schemas/gps/schema.json': { ...gpsSchema, title: 'Second' },
      'schemas/fresh/schema.json': {},
      'schemas/old': null,
      'policies/check-gps.json': gpsPolicy({ topicFilter: 'moved', version: '2' }),
      'policies/quota.json': quotaPolicy('quota', 9),
    },
  };
}

function maps(): Subject {
  const server = mapsStandIn('4.4');
  const send = (method: string, path: string, body?: object) =>
    server.handle({ method, path: `/api/v1/server/schemas${path}`, headers: {}, text: JSON.stringify(body) });
  return {
    answer: server.handle,
    async state() {
      const entries = [...server.held()].map(([id, text]) => [
        id,
        [JSON.parse(text).name, JSON.parse(text).schema],
      ]);
      return { enforced: Object.fromEntries(entries), versions: entries.length };
    },
    async save() {
      const saved = [...server.held().values()];
      return async () => {
        for (const id of server.held().keys()) send('DELETE', `/${id}`);
        for (const schema of saved) send('POST', '', { context: '/', schema });
      };
    },
    first: { ...mapsSchema('gps', '/gps', gpsSchema), ...mapsSchema('old', '/old', {}) },
    edits: {
      ...mapsSchema('gps', '/gps', { type: 'object' }),
      ...mapsSchema('fresh', '/fresh', {}),
      'schemas/old': null,
    },
  };
}

/** `arrives`: the broker acts on the request, and only its answer is spoilt. */
const passing = {
  'is answered with 503': { told: { status: 503 }, arrives: false },
  'is cut on its way': { told: 'cut', arrives: false },
  'has its answer cut': { told: 'cut', arrives: true },
  'stalls on its way': { told: 'stall', arrives: false },
  'has its answer stall': { told: 'stall', arrives: true },
} as const;

type Fault = { told: Awaited<ReturnType<Handler>>; arrives: boolean; lasts?: boolean };

/** The fault met only the reading back, which is no reason to undo anything. */
const isUnconfirmed = (result: RunResult | undefined) =>
  result?.status === 'done' && /could not be read back/.test(result.remains.join());

async function rig(subject: Subject) {
  const retryPolicy = { timeout: 30_000, attempts: 3, initialDelay: 0 };
  let [count, spoiltAt, fault] = [0, Infinity, undefined as Fault | undefined];
  // Only the request that will stall gets a short time limit, so a slow machine spoils no other.
  const limitNext = () => (retryPolicy.timeout = count === spoiltAt && fault?.told === 'stall' ? 25 : 30_000);
  let queue: Promise<unknown> = Promise.resolve();

  const { url } = await serveHttp((asked) => {
    const at = count++;
    limitNext();
    const spoilt = at === spoiltAt || (fault?.lasts && at > spoiltAt) ? fault : undefined;
    return (queue = queue.then(async () => {
      if (!spoilt) return subject.answer(asked);
      if (spoilt.arrives && at === spoiltAt) await subject.answer(asked);
      return spoilt.told;
    }));
  });
  const mine = await publisher(subject.first, url, { retryPolicy });
  await mine.publish();
  const [before, restore] = [await subject.state(), await subject.save()];
  await mine.write(subject.edits);
  const prepared = await preparePlan(mine.target);
  count = 0;
  await mine.apply(prepared);
  const [requests, after] = [count, await subject.state()];
  expect(after.enforced).not.toEqual(before.enforced);

  /** Gives each attempt's result, or undefined where the publish did not start. */
  async function* attempts(each: Fault) {
    for (let at = 0; at < requests; at++) {
      await restore();
      [count, spoiltAt, fault] = [0, at, each];
      limitNext();
      const result = await mine.apply(prepared).catch((error) => {
        expect(error.message).toMatch(/The broker answered 403|Cannot reach/);
      });
      fault = undefined;
      limitNext();
      yield { result, at: `request ${at + 1} of ${requests}` };
    }
  }
  return { attempts, before, after, target: mine.target };
}

describe.each([
  ['Enterprise', () => dataHub('enterprise')],
  ['Edge', () => dataHub('edge')],
  ['MAPS', maps],
] as const)('on %s', { timeout: 180_000 }, (name, start) => {
  test('a request that is refused has all before it undone', async () => {
    const subject = await start();
    const { attempts, before, after } = await rig(subject);
    let mayBeDone = 2;
    for await (const { result, at } of attempts({ told: { status: 403 }, arrives: false })) {
      const { enforced, versions } = await subject.state();
      // MAPS's creation ends in a read. If that is refused, another finds the schema there.
      if (isUnconfirmed(result) || (name === 'MAPS' && result?.status === 'done' && mayBeDone-- > 0)) {
        expect({ enforced, versions }, at).toEqual(after);
        continue;
      }
      expect(enforced, at).toEqual(before.enforced);
      expect(result?.status ?? 'undone', at).toBe('undone');
      expect(result?.remains ?? [], at).toEqual(
        versions > before.versions ? [expect.stringContaining('keeps 2 new versions (2, 3)')] : [],
      );
    }
  });

  test('a request that meets a passing fault is made good, and nothing is done twice', async () => {
    const subject = await start();
    const { attempts, after } = await rig(subject);
    // Edge shares Enterprise's client, and differs only in what a retried write carries.
    for (const [how, fault] of Object.entries(passing).filter(
      ([, { told }]) => name !== 'Edge' || told === 'cut',
    )) {
      for await (const { result, at } of attempts(fault)) {
        expect(result?.status, `${at} ${how}: ${result?.failure}`).toBe('done');
        expect(await subject.state(), `${at} ${how}`).toEqual(after);
      }
    }
  });

  test.each(['finish', 'undo'] as const)(
    'after the broker was lost at any request, Sluice can %s the publish',
    async (how) => {
      const subject = await start();
      const { attempts, before, after, target } = await rig(subject);
      for await (const { result, at } of attempts({ told: 'cut', arrives: true, lasts: true })) {
        // Lost before its first write, it has nothing to take back.
        const isOpen =
          result && !isUnconfirmed(result) && !/^Step 1 .*undone$/.test(`${result.failure} ${result.status}`);
        if (isOpen) {
          expect(result, at).toMatchObject({
            status: 'unfinished',
            remains: expect.arrayContaining([
              expect.stringMatching(/may or may not|still has|still deleted/),
            ]),
          });
          expect((await recover(target, how, () => undefined)).status, at).toBe(
            how === 'undo' ? 'undone' : 'done',
          );
        }
        const state = await subject.state();
        if (isUnconfirmed(result) || (isOpen && how === 'finish')) expect(state, at).toEqual(after);
        else expect(state.enforced, at).toEqual(before.enforced);
      }
    },
  );
});
