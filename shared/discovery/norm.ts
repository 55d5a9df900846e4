import { incompleteShapes } from './incomplete';
import { findKinds } from './kinds';
import type { Device, Shape } from './observations';
import { outlineOf, type Field } from './outline';
import { countVotes, faultShares, isOutvoted, isSpreadByChance, type Votes } from './vote';

/** Decides which of a group's shapes are normal. The schema is then inferred from those alone. */

export interface Norm {
  /** The normal shapes of each kind of object, and then those that are other JSON. */
  kinds: Shape[][];
  others: Shape[];
  /** The JSON shapes that are not normal. */
  outvoted: Shape[];
  /** The paths whose type depends on the kind. */
  typedByKind: Set<string>;
}

const typeKey = ({ path, type }: Field): string => `${type} ${path}`;
const timeKey = (field: Field): string => `${field.time?.name ?? ''};${typeKey(field)}`;

type Count = (key: string) => number;

/** Counts the devices that have each path, each type there and each time format, among the shapes that `include`s. */
function fieldVotes(
  devices: readonly Device[],
  include: (shape: Shape) => boolean,
): [Map<string, Votes>, Count] {
  const votes = countVotes(devices, (shape) =>
    include(shape)
      ? outlineOf(shape).fields.flatMap((field) => [
          field.path,
          typeKey(field),
          timeKey(field),
          ...(field.type === 'null' ? [] : [`value ${field.path}`]),
        ])
      : [],
  );
  return [votes, (key) => votes.get(key)?.devices ?? 0];
}

/** `trusted` shapes are normal whatever the vote. */
export function findNorm(
  devices: readonly Device[],
  shapes: ReadonlySet<Shape>,
  trusted: ReadonlySet<Shape>,
): Norm {
  const kinds = findKinds(devices);
  const [votes, count] = fieldVotes(devices, () => true);
  const typedByKind = new Set<string>();

  const tags = new Set([...shapes].flatMap((shape) => outlineOf(shape).tag ?? []));
  const subgroups: ((shape: Shape) => boolean)[] = [
    ...(kinds.length > 1 ? kinds.map((kind) => (shape: Shape) => kind.shapes.has(shape)) : []),
    ...(tags.size > 1 ? [...tags].map((tag) => (shape: Shape) => outlineOf(shape).tag === tag) : []),
  ];
  const subgroupCounts = new Map<unknown, Count>();
  /** Whether all of a kind, or nearly, do it this way. */
  function isOwnWay(shape: Shape, path: string, key: string): boolean {
    return subgroups.some((includes, index) => {
      if (!includes(shape)) return false;
      const own = subgroupCounts.get(includes) ?? fieldVotes(devices, includes)[1];
      subgroupCounts.set(includes, own);
      const isKind = index < kinds.length && kinds.length > 1;
      const isTheirs = 3 * own(key) >= 2 * own(path) && (isKind || own(key) > 1);
      if (isTheirs && isKind) typedByKind.add(path);
      return isTheirs;
    });
  }

  const chance = new Map<string, boolean>();
  function isUsualType(field: Field): boolean {
    const key = typeKey(field);
    const isNull = field.type === 'null';
    // Where most send null, the few values are the honest ones.
    const peers = count(isNull ? field.path : `value ${field.path}`);
    if (!isOutvoted(count(key), peers, isNull ? faultShares.null : faultShares.type)) return true;
    if (isNull && !chance.has(key)) chance.set(key, isSpreadByChance(votes.get(key) as Votes, devices));
    return chance.get(key) ?? false;
  }

  const isUsualFormat = (field: Field): boolean =>
    !isOutvoted(count(timeKey(field)), count(typeKey(field)), faultShares.type);
  /** Where anything may be written, a value that happens to look like a time is no fault. */
  const isFreeForm = (field: Field): boolean => {
    const plain = { ...field, time: undefined };
    return count(timeKey(plain)) > 0 && isUsualFormat(plain);
  };
  const isNormal = (shape: Shape): boolean =>
    outlineOf(shape).fields.every(
      (field) =>
        (isUsualType(field) || isOwnWay(shape, field.path, typeKey(field))) &&
        (isUsualFormat(field) || isFreeForm(field) || isOwnWay(shape, field.path, timeKey(field))),
    );

  const incomplete = new Set(kinds.flatMap((kind) => incompleteShapes(kind, devices)));
  const json = [...shapes].filter((shape) => outlineOf(shape).value !== undefined);
  const voted = json.filter((shape) => trusted.has(shape) || (!incomplete.has(shape) && isNormal(shape)));
  // With no majority for anything, nothing can be called a fault.
  const normal = new Set(voted.length > 0 ? voted : json);
  return {
    kinds: kinds
      .map((kind) => [...kind.shapes].filter((shape) => normal.has(shape)))
      .filter(({ length }) => length > 0),
    others: [...normal].filter((shape) => !outlineOf(shape).objects.has('')),
    outvoted: json.filter((shape) => !normal.has(shape)),
    typedByKind,
  };
}
