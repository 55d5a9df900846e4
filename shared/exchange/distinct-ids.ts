import { parseJson } from '../json/parse';
import { asObject, asString } from '../json/value';
import { freeId, toId } from '../policy/id';
import { mainTextOf } from '../schema/source';
import { isSource, type Incoming, type IncomingSource } from './incoming';

/** Ids for the JSON Schema files of a project, where `schema.json` or `v1/state.json` and `v2/state.json` are usual. */

const asId = (name: string): string => toId(name, 'schema');

const foldersOf = ({ location = '' }: IncomingSource): string[] => location.split(/[\\/]/).slice(0, -1);
const titleOf = ({ source }: IncomingSource): string =>
  asString(asObject(parseJson(mainTextOf(source)).value).title);
const saysNothing = (name: string): boolean => /^(schema|index)$/i.test(name);
const areDistinct = (names: string[]): boolean => new Set(names).size === names.length;

/** For files of one name: the fewest of the folders that they do not share, or else their titles. */
function namesFor(rivals: IncomingSource[]): string[] {
  const folders = rivals.map(foldersOf);
  const shared = new Set(folders[0]?.filter((name) => folders.every((each) => each.includes(name))));
  const own = folders.map((each) => each.filter((name) => !shared.has(name)));
  const withFolders = (count: number): string[] =>
    rivals.map(({ id }, at) => {
      const prefix = own[at]?.slice(-count) ?? [];
      return asId([...prefix, ...(prefix.length > 0 && saysNothing(id) ? [] : [id])].join('-'));
    });
  const deepest = own.reduce((most, { length }) => Math.max(most, length), 1);
  for (let count = 1; count <= deepest; count++)
    if (areDistinct(withFolders(count))) return withFolders(count);
  const titles = rivals.map(titleOf);
  return titles.every(Boolean) && areDistinct(titles)
    ? titles.map((title) => asId(title.slice(0, 80)))
    : withFolders(deepest);
}

export function withDistinctIds(items: readonly Incoming[]): Incoming[] {
  const byName = new Map<string, IncomingSource[]>();
  for (const item of items.filter(isSource).filter(({ location }) => location !== undefined)) {
    const rivals = byName.get(asId(item.id)) ?? [];
    byName.set(asId(item.id), rivals);
    rivals.push(item);
  }
  const ids = new Map<Incoming, string>();
  const taken = new Set([...byName].flatMap(([name, { length }]) => (length === 1 ? name : [])));
  for (const [name, rivals] of byName) {
    const names = rivals.length === 1 ? [] : namesFor(rivals);
    for (const [at, item] of rivals.entries()) {
      const wanted = names[at];
      const id = wanted === undefined ? name : freeId(wanted, (each) => taken.has(each));
      taken.add(id);
      ids.set(item, id);
    }
  }
  return items.map((item) => ({ ...item, id: ids.get(item) ?? item.id }));
}
