import fc from 'fast-check';
import { expect, test } from 'vitest';
import { team, type Clone } from '../../../test-support/clones';
import { git } from '../../../test-support/git';
import { heldBy, isWrite, policy, policyBody, schema } from '../../../test-support/team';
import { recover } from '../apply';

/**
 * Three clones and CI work on one broker in a seeded order. Every edit has a word of its own, so git and the broker
 * tell, without Sluice's help, whose change a publish took away.
 */

const faults = ['none', 'none', 'none', 'refusal', 'outage, finish', 'outage, undo', 'rival'] as const;
const moves = [
  'edit',
  'edit',
  'edit',
  'delete',
  'commit',
  'merge',
  'merge',
  'fetch',
  'hotfix',
  'adopt',
  'publish',
  'publish',
  'publish',
  'ci',
  'old checkout',
] as const;
const turn = fc.record({
  move: fc.constantFrom(...moves),
  who: fc.nat(2),
  id: fc.constantFrom('p', 'q', 'z', 's'),
  fault: fc.constantFrom(...faults),
  number: fc.nat(1),
});
type Turn = typeof turn extends fc.Arbitrary<infer Value> ? Value : never;

const games = fc.sample(
  fc.noBias(fc.array(turn, { minLength: 60, maxLength: 60 })),
  Number(process.env.SLUICE_GAMES ?? 2),
);

test.each(games.map((turns, number) => ({ turns, number })))(
  'game $number loses no acknowledged change without a report',
  { timeout: 180_000 },
  async ({ turns }) => {
    const { broker, front, a, clone } = await team();
    const clones = [a, await clone(), await clone()];
    /** The words that a clone has written or pulled itself, committed or not. */
    const own = new Map<Clone, Set<string>>(clones.map((each) => [each, new Set()]));
    let count = 0;
    const newWord = () => `w${++count}w`;
    const hasSeen = (each: Clone, word: string) =>
      word === 'one' ||
      own.get(each)?.has(word) ||
      git(each.root, 'log', '-m', `-S${word}`, '--format=%h', '-s') !== '';

    async function hotfix(id: string) {
      const word = newWord();
      if (id === 's' || !(id in (await heldBy(broker)))) return undefined;
      await broker.update('data-policy', policyBody(id, word));
      return [id, word] as const;
    }

    async function publish(each: Clone, { fault, number }: Turn) {
      const before = await heldBy(broker);
      let [writes, isOut] = [0, false];
      let rival: readonly [string, string] | undefined;
      front.before = async (asked) => {
        if (isOut) return 'cut';
        return isWrite(asked) && writes++ === number && fault === 'refusal' ? { status: 403 } : undefined;
      };
      front.after = async (asked) => {
        if (!isWrite(asked) || writes !== number + 1) return undefined;
        if (fault === 'rival' && asked.method === 'PUT') rival = await hotfix(JSON.parse(asked.text).id);
        isOut = fault.startsWith('outage');
        return isOut ? 'cut' : undefined;
      };
      let run: Partial<Awaited<ReturnType<Clone['publish']>>> = await each.publish({ delete: true });
      front.before = front.after = undefined;
      if (run.status === 'unfinished')
        run = await recover(each.target, fault.endsWith('undo') ? 'undo' : 'finish', () => undefined);
      const after = await heldBy(broker);

      if (rival) {
        expect(after[rival[0]]).toBe(rival[1]);
        expect(run.contested).toContain(`data-policy/${rival[0]}`);
      }
      if (run.status !== 'done') return expect(after).toEqual(before);
      const sent = run.steps?.map(({ id }) => id) ?? [];
      for (const [id, word] of Object.entries(before)) {
        if (after[id] === word) continue;
        expect(sent).toContain(id);
        expect(hasSeen(each, word), `${id} had ${word}, which its publisher never saw`).toBe(true);
      }
      const open = (await each.plan()).steps.map(({ id }) => id).filter((id) => sent.includes(id));
      expect(open).toEqual(rival ? [rival[0]] : []);
    }

    async function merge(each: Clone, side: string) {
      await each.commit();
      // What -X cannot settle, such as an edit against a deletion, stays as the files are.
      await each.gitPull('-X', side).catch(() => undefined);
      await each.push();
    }

    for (const now of turns) {
      const { move, who, id, number } = now;
      const each = clones[who];
      if (move === 'edit') {
        const word = newWord();
        own.get(each)?.add(word);
        await each.write(id === 's' ? schema(id, word) : policy(id, word));
      } else if (move === 'delete') await each.git('rm', '--force', '--ignore-unmatch', 'policies/z.json');
      else if (move === 'commit') await each.commit();
      else if (move === 'merge') await merge(each, number ? 'ours' : 'theirs');
      else if (move === 'fetch') await each.git('fetch');
      else if (move === 'hotfix') await hotfix(id);
      else if (move === 'adopt') {
        const held = await heldBy(broker);
        for (const item of await each.pull({ overwrite: number === 1 }))
          if (item.outcome !== 'kept') own.get(each)?.add(held[item.id]);
      } else if (move === 'publish') await publish(each, now);
      else if (move === 'ci') await publish(await clone(), now);
      else {
        const old = await clone();
        await old.git('checkout', 'HEAD^');
        await publish(old, now);
      }
    }

    // In the end the team can agree without ever overwriting the broker.
    for (const each of [...clones, a]) await merge(each, 'ours');
    const last = await clone();
    const disputed = (await last.plan()).steps
      .filter(({ conflict }) => conflict)
      .map(({ kind, id }) => `${kind}/${id}`);
    if (disputed.length > 0) await last.pull({ only: disputed, overwrite: true });
    await last.push();
    await publish(await clone(), { ...turns[0], fault: 'none' });
    expect(await (await clone()).steps()).toEqual([]);
  },
);
