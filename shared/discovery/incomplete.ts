import { sends, type Kind } from './kinds';
import type { Device, Shape } from './observations';
import { outlineOf, pathOf } from './outline';
import { countVotes, faultShares, isOutvoted, isSpreadByChance } from './vote';

/** The shapes of a kind that lack a key which nearly all its devices always send. */
export function incompleteShapes(kind: Kind, devices: readonly Device[]): Shape[] {
  const members = devices.filter((device) => sends(device, kind));
  const present = countVotes(members, (shape) =>
    kind.shapes.has(shape)
      ? [...outlineOf(shape).objects].flatMap(([path, lists]) => [
          `{${path}`,
          ...lists.flat().map((key) => pathOf(path, key)),
        ])
      : [],
  );
  const usualKeys = new Map<string, Set<string>>();
  const voters = (path: string): number => present.get(`{${path}`)?.devices ?? 0;
  for (const shape of kind.shapes)
    for (const [path, lists] of outlineOf(shape).objects)
      for (const key of lists.flat())
        if (2 * (present.get(pathOf(path, key))?.devices ?? 0) > voters(path))
          usualKeys.set(path, (usualKeys.get(path) ?? new Set<string>()).add(key));

  const gapsOf = (shape: Shape): [parent: string, path: string][] =>
    [...outlineOf(shape).objects].flatMap(([path, lists]) =>
      [...(usualKeys.get(path) ?? [])]
        .filter((key) => lists.some((keys) => !keys.includes(key)))
        .map((key): [string, string] => [path, pathOf(path, key)]),
    );
  const gaps = new Map([...kind.shapes].map((shape) => [shape, gapsOf(shape)]));
  const parents = new Map([...gaps.values()].flat().map(([parent, path]) => [path, parent]));
  const absent = countVotes(members, (shape) => gaps.get(shape)?.map(([, path]) => path) ?? []);
  const required = new Set<string>();
  for (const [path, votes] of absent) {
    const peers = voters(parents.get(path) ?? '');
    // Among devices with a message or two, any gap looks like chance, so it must also be common.
    const isCommon = members.some(({ messages }) => messages > 2) || votes.devices >= 0.05 * peers;
    if (
      isOutvoted(votes.devices, peers, faultShares.missing) &&
      !(isCommon && isSpreadByChance(votes, members))
    )
      required.add(path);
  }
  return [...gaps].flatMap(([shape, own]) => (own.some(([, path]) => required.has(path)) ? shape : []));
}
