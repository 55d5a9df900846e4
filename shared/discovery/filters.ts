import { FilterIndex } from '../mqtt/filter-index';
import { hasSerial, isGenericField, isKindName, isSurelySerial } from './topic-names';

/**
 * Finds the few filters that a person would write for a set of topics. Levels with serial numbers become `+` first.
 * Then, level by level, so do names that stand in the same place for the same kind of payload, as sites' names do.
 */

export interface TopicSample {
  topic: string;
  /** The top-level keys of its usual payload or, if that is no object, its type in brackets. */
  fields: readonly string[];
}

interface Template {
  levels: string[];
  topics: number;
  /** How many of its topics have each list of fields. */
  layouts: Map<readonly string[], number>;
}

/** More names than this in one place are not kinds of message. */
const manyNames = 24;
const fewSerials = 8;

function merged(templates: Iterable<Template>): Template[] {
  const byFilter = new Map<string, Template>();
  for (const template of templates) {
    const filter = template.levels.join('/');
    const known = byFilter.get(filter);
    if (!known) byFilter.set(filter, template);
    else {
      known.topics += template.topics;
      for (const [fields, count] of template.layouts)
        known.layouts.set(fields, (known.layouts.get(fields) ?? 0) + count);
    }
  }
  return [...byFilter.values()];
}

/** The names that stand in one place of otherwise like topics. */
interface Place {
  serials: Set<string>;
  hasKindName: boolean;
  isAfterSerial: boolean;
  next: Map<string, Place>;
}

const newPlace = (isAfterSerial: boolean): Place => ({
  serials: new Set(),
  hasKindName: false,
  isAfterSerial,
  next: new Map(),
});

function* withoutSerials(samples: readonly TopicSample[]): Generator<Template> {
  const roots: Place[] = [];
  /** Gives each level's place. Those with a serial number share what follows them. */
  function walk(
    topic: string,
    visit: (place: Place, name: string, isSerial: boolean, at: number) => void,
  ): void {
    const names = topic.split('/');
    let place = (roots[names.length] ??= newPlace(false));
    for (const [at, name] of names.entries()) {
      const isSerial = hasSerial(name) && (at > 0 || !name.startsWith('$'));
      visit(place, name, isSerial, at);
      if (at === names.length - 1) break;
      const key = isSerial ? '+' : name;
      const next = place.next.get(key) ?? newPlace(isSerial || place.isAfterSerial);
      place.next.set(key, next);
      place = next;
    }
  }
  for (const { topic } of samples)
    walk(topic, (place, name, isSerial) => {
      if (isSerial && place.serials.size <= fewSerials) place.serials.add(name);
      place.hasKindName ||= !isSerial && isKindName(name);
    });
  for (const { topic, fields } of samples) {
    const levels: string[] = [];
    walk(topic, ({ serials, hasKindName, isAfterSerial }, name, isSerial, at) => {
      // In "press-7/axis1" beside "press-7/status", the axis is a kind of message.
      const isKind = isAfterSerial && hasKindName && serials.size <= fewSerials;
      levels.push(isSerial && !isKind && (serials.size > 1 || (at > 0 && isSurelySerial(name))) ? '+' : name);
    });
    yield { levels, topics: 1, layouts: new Map([[fields, 1]]) };
  }
}

const usualFields = ({ layouts }: Template): readonly string[] =>
  [...layouts].reduce((most, each) => (each[1] > most[1] ? each : most))[0];

function areAlike(a: readonly string[], b: readonly string[]): boolean {
  const [ownA, ownB] = [a, b].map((fields) => fields.filter((field) => !isGenericField(field)));
  const shared = ownA?.filter((field) => ownB?.includes(field)).length ?? 0;
  return 2 * shared >= (ownA?.length ?? 0) + (ownB?.length ?? 0) - shared;
}

/** Whether the names that tell these templates apart, at this level, are identifiers. */
function areIdentifiers(siblings: Template[], at: number): boolean {
  const { length } = siblings;
  const kinds = siblings.filter(({ levels }) => isKindName(levels[at] ?? '')).length;
  if (length < 2 || 3 * kinds >= length) return false;
  const usual = siblings.slice(0, 2 * manyNames).map(usualFields);
  const alike = usual.filter((fields, own) =>
    usual.some((other, index) => index !== own && areAlike(fields, other)),
  ).length;
  const isTelling = usual.every((fields) =>
    fields.some((field) => !isGenericField(field) && !field.startsWith('(')),
  );
  const levels = siblings[0]?.levels ?? [];
  const isNamedLater = levels.slice(at + 1).some((name) => name !== '+');
  // The same few names under many devices are what those devices report.
  const isRepeated = 2 * siblings.filter(({ topics }) => topics > 1).length > length;
  const isUnderDevices = isRepeated && levels.slice(0, at).includes('+');
  if (isNamedLater) return 2 * alike >= usual.length || length > (isUnderDevices ? manyNames : 3);
  if (isRepeated)
    return isTelling ? kinds === 0 && alike === usual.length : length > manyNames && at < levels.length - 1;
  return length > manyNames || (2 * alike > usual.length && (isTelling || length >= 4));
}

/** A name that is an identifier in one place is one in the same level of other topics too. */
function generalise(templates: Template[], at: number, isLast: boolean): Template[] {
  const places = new Map<string, Template[]>();
  for (const template of templates) {
    const { levels } = template;
    const name = levels[at];
    if (
      name === undefined ||
      name === '+' ||
      isLast !== (at === levels.length - 1) ||
      (at === 0 && name.startsWith('$'))
    )
      continue;
    const place = levels.with(at, '+').join('/');
    if (!places.get(place)?.push(template)) places.set(place, [template]);
  }
  const idOf = ({ levels }: Template): string => `${at > 0 ? levels[0] : ''}/${levels[at]}`;
  const chosen = new Set([...places.values()].filter((siblings) => areIdentifiers(siblings, at)).flat());
  if (chosen.size === 0) return templates;
  const ids = new Set([...chosen].filter(({ levels }) => !isKindName(levels[at] ?? '')).map(idOf));
  const isId = (template: Template): boolean =>
    chosen.has(template) || (at < template.levels.length - 1 && ids.has(idOf(template)));
  return merged(
    templates.map((template) =>
      isId(template) ? { ...template, levels: template.levels.with(at, '+') } : template,
    ),
  );
}

/** The narrowest filter that matches all that these do. */
export function commonFilter(filters: readonly string[]): string {
  const all = filters.map((filter) => filter.split('/'));
  const [first = []] = all;
  const end = all.reduce(
    (least, levels) => Math.min(least, levels.length - Number(levels.at(-1) === '#')),
    Infinity,
  );
  const shared = first
    .slice(0, end)
    .map((name, at) => (all.every((levels) => levels[at] === name) ? name : '+'));
  return (all.every(({ length }) => length === end) ? shared : [...shared, '#']).join('/');
}

/** A broker applies every policy that matches, so filters that share a topic become one. */
export function disjointFilters(given: readonly string[], topics: readonly string[]): string[] {
  for (let filters = new Set(given); ;) {
    const index = new FilterIndex<string>();
    for (const filter of filters) index.add(filter, filter);
    const clashes = topics.map((topic) => index.match(topic)).filter(({ length }) => length > 1);
    if (clashes.length === 0) return [...filters];
    const widened = clashes.map(commonFilter);
    for (const filter of clashes.flat()) filters.delete(filter);
    filters = new Set([...filters, ...widened]);
  }
}

const maxLevels = 32;

export function findFilters(samples: readonly TopicSample[]): string[] {
  let templates = merged(withoutSerials(samples));
  const depth = Math.min(
    maxLevels,
    templates.reduce((most, { levels }) => Math.max(most, levels.length), 0),
  );
  // The last level is judged last, when it is known whether its names repeat under many devices.
  for (const isLast of [false, true, false])
    for (let before = Infinity; templates.length < before;) {
      before = templates.length;
      for (let at = depth - 1; at >= 0; at--) templates = generalise(templates, at, isLast);
    }
  const topics = samples.map(({ topic }) => topic);
  return disjointFilters(
    templates.map(({ levels }) => levels.join('/')),
    topics,
  );
}
