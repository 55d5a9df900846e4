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

test('large counts are exact, and hashes that differ in one bit stay apart', () => {
  const counter = new HashCounter();
  const counts = [65_534, 65_535, 65_536, 200_000, 1, 0];
  const close = [0, 2 ** 31, 2 ** 32, 2 ** 47, 2 ** 48 - 1, 2 ** 47 - 1];
  for (const [index, hash] of close.entries()) for (let n = counts[index]; n > 0; n--) counter.add(hash);
  expect(close.map((hash) => counter.get(hash))).toEqual(counts);
});
