import { expect, test } from 'vitest';
import { hashOf } from '../text/hash';
import { HashCounter } from './hash-counter';

const hashes = (count: number) => Array.from({ length: count }, (_, index) => hashOf(`sender-${index}`));

test('counts stay exact while the table grows', () => {
  const counter = new HashCounter();
  const all = hashes(200_000);
  for (const [index, hash] of all.entries()) for (let n = index % 3; n > 0; n--) counter.add(hash);
  expect(all.filter((hash, index) => counter.get(hash) !== index % 3)).toEqual([]);
});

test('once it is full, it goes on counting those that it knows', () => {
  const counter = new HashCounter();
  const all = hashes(1_100_000);
  for (const hash of [...all, all[0]]) counter.add(hash);
  expect([all[0], all[786_431], all[786_432]].map((hash) => counter.get(hash))).toEqual([2, 1, 0]);
});
