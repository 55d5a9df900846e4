import { parseJson } from '../json/parse';
import { fromPointer, valueAt } from '../json/pointer';
import { payloadText } from '../mqtt/message';
import type { Device, Shape } from './observations';
import { keysOnlyIn, outlineOf, pathOf, type KeyDifference, type Outline } from './outline';
import { areOtherQuantities, isLikelyRename, liesWithin } from './renames';
import { countVotes, faultShares, isOutvoted, isSpreadByChance, type Votes } from './vote';

/**
 * Several honest kinds of device may share one filter. Size does not tell a small kind from a fault, but distance
 * does: a faulty payload is a near miss of a larger kind's, and an honest one has fields of its own.
 */

export interface Kind {
  /** Its commonest layout. */
  usual: Outline;
  shapes: Set<Shape>;
}

const maxKinds = 64;
const maxSamples = 200;

function differenceOf(outline: Outline, { usual }: Kind): Record<'missing' | 'extra', KeyDifference[]> {
  return { missing: keysOnlyIn(usual, outline), extra: keysOnlyIn(outline, usual) };
}

function nearestKind(outline: Outline, kinds: readonly Kind[]): { kind?: Kind; isVariant: boolean } {
  let best = { kind: undefined as Kind | undefined, isVariant: false, distance: Infinity };
  for (const kind of kinds) {
    const { missing, extra } = differenceOf(outline, kind);
    // Fields that it adds, or one that it lacks, make no new kind.
    const isVariant = missing.length === 0 || (extra.length === 0 && missing.length === 1);
    const distance = 2 * missing.length + extra.length + (isVariant ? 0 : 0.5);
    if (distance < best.distance) best = { kind, isVariant, distance };
  }
  return best;
}

const typeAt = ({ fields }: Outline, { parent, key }: KeyDifference): string | undefined =>
  fields.find(({ path }) => path === pathOf(parent, key))?.type;

const valuesAt = ({ shapes }: Kind, { parent, key }: KeyDifference): unknown[] =>
  [...shapes]
    .flatMap(({ samples }) => samples)
    .slice(0, maxSamples)
    .map(({ payload }) =>
      valueAt(parseJson(payloadText(payload) ?? '').value, [...fromPointer(parent), key]),
    );

/** Whether a small kind's few devices are faulty ones of a larger kind. */
function isNearMiss(small: Kind, large: Kind, votes: Votes, voters: number): boolean {
  if (!isOutvoted(votes.devices, voters, faultShares.type)) return false;
  const { missing, extra: added } = differenceOf(small.usual, large);
  const peers = [...large.shapes].map(outlineOf);
  // What some of the larger kind send too is only optional.
  const extra = added.filter(
    ({ parent, key }) => !peers.some(({ objects }) => objects.get(parent)?.[0]?.includes(key)),
  );
  const renamed = extra.filter(({ key }) => missing.some((gone) => isLikelyRename(gone.key, key)));
  if (extra.length > 0 && renamed.length === extra.length && missing.length <= extra.length + 1) return true;
  if (small.usual.tag !== large.usual.tag && small.usual.tag && large.usual.tag) return false;
  if (extra.length === 0) return votes.devices < 3 || small.usual.fields.length < 2;
  const [[gone], [own]] = [missing, extra];
  if (missing.length > 1 || extra.length > 1 || !gone || !own)
    return votes.devices === 1 && (extra.length === 1 || renamed.length > 0);

  // One field stands in place of another: the same thing renamed, or another thing measured.
  if (typeAt(large.usual, gone) !== typeAt(small.usual, own)) return votes.devices === 1;
  if (areOtherQuantities(gone.key, own.key)) return false;
  const isInRange = liesWithin(valuesAt(small, own), valuesAt(large, gone));
  if (votes.devices < 3) return votes.devices === 1 || isInRange !== false;
  return isInRange === true && isOutvoted(votes.devices, voters, faultShares.missing);
}

export function sends({ sightings }: Device, kind: Kind): boolean {
  for (const { shape } of sightings.values()) if (kind.shapes.has(shape)) return true;
  return false;
}

/** Whether it is only what a few of the larger kind's own devices send now and then. */
function isLapse(small: Kind, large: Kind, votes: Votes, devices: readonly Device[]): boolean {
  return (
    isOutvoted(votes.devices, devices.length, faultShares.missing) &&
    devices.every((device) => !sends(device, small) || sends(device, large)) &&
    !isSpreadByChance(votes, devices)
  );
}

function layoutOf(shape: Shape): string | [] {
  const { objects } = outlineOf(shape);
  if (!objects.has('')) return [];
  return JSON.stringify([...objects].map(([path, [keys = []]]) => [path, ...keys.toSorted()]).sort());
}

/** The kinds of object that these devices send, the largest first. Each shape that is an object is in one. */
export function findKinds(devices: readonly Device[]): Kind[] {
  const shapesByLayout = new Map<string, Shape[]>();
  const layouts = countVotes(devices, (shape) => {
    const found = [layoutOf(shape)].flat();
    for (const layout of found)
      if (!shapesByLayout.get(layout)?.push(shape)) shapesByLayout.set(layout, [shape]);
    return found;
  });
  const candidates: Kind[] = [];
  for (const [layout] of [...layouts].sort(
    ([, a], [, b]) => b.devices - a.devices || b.messages - a.messages,
  )) {
    const shapes = shapesByLayout.get(layout) ?? [];
    const usual = outlineOf(shapes[0] as Shape);
    const { kind, isVariant } = nearestKind(usual, candidates);
    if (kind && (isVariant || candidates.length >= maxKinds))
      for (const shape of shapes) kind.shapes.add(shape);
    else candidates.push({ usual, shapes: new Set(shapes) });
  }

  const votes = countVotes(devices, (shape) => candidates.filter(({ shapes }) => shapes.has(shape)));
  const sizeOf = (kind: Kind): number => votes.get(kind)?.devices ?? 0;
  const kinds: Kind[] = [];
  for (const candidate of candidates.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    const { kind: large } = nearestKind(candidate.usual, kinds);
    const own = votes.get(candidate) as Votes;
    const voters = own.devices + (large ? sizeOf(large) : 0);
    const isFault =
      large && (isNearMiss(candidate, large, own, voters) || isLapse(candidate, large, own, devices));
    if (isFault) for (const shape of candidate.shapes) large.shapes.add(shape);
    else kinds.push(candidate);
  }
  return kinds;
}
