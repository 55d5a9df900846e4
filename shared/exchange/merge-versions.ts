import { formatJson } from '../json/format';
import { parseJson } from '../json/parse';
import { describeFormat, syntaxOfFile } from '../schema/formats';
import { sameSource, type Source, type Version } from '../schema/source';
import { writeSource } from '../workspace/changes';
import type { SourceDraft } from '../workspace/draft';
import type { FileChange } from '../workspace/files';
import { addVersion } from '../workspace/schema-edits';
import { applyChanges, emptyWorkspace } from '../workspace/workspace';
import type { IncomingSource } from './incoming';

/** Adds the versions of one schema or script to a draft, so that every version it had can still be pinned. */

export interface Merged {
  changes: FileChange[];
  /** The workspace's number for each number that the items came with. */
  numbers: Map<number, number>;
  /** The number that the last item has now. */
  version: number;
}

/** The item as it would be in place of `old`: what its file does not state, such as a topic binding, stays. */
function inPlaceOf({ source, defaults, kind }: IncomingSource, old?: Source): Source {
  const own = { ...source, settings: { ...defaults, ...source.settings } };
  if (!old || (kind === 'schema' && describeFormat(old).language !== describeFormat(own).language))
    return own;
  const { main, ...stored } = old.settings;
  return { ...source, settings: { ...defaults, ...stored, ...source.settings } };
}

function withoutLayout(source: Source, defaults: IncomingSource['defaults']): Source {
  const files = Object.entries(source.files).map(([name, text]): [string, string] => [
    name,
    syntaxOfFile(name) === 'json' && !parseJson(text).fault ? formatJson(text, '') : text,
  ]);
  return { ...source, settings: { ...defaults, ...source.settings }, files: Object.fromEntries(files) };
}

const hasSameContent = (item: IncomingSource, { source }: Version): boolean =>
  sameSource(withoutLayout(source, item.defaults), withoutLayout(inPlaceOf(item, source), item.defaults));

/** An item with no number is meant as the latest. One with a number is a piece of history, and may be any. */
function findIn(versions: readonly Version[], item: IncomingSource, isLast: boolean): Version | undefined {
  const latest = versions.at(-1);
  if (item.version === undefined || (isLast && item.version > (latest?.number ?? 0)))
    return latest && hasSameContent(item, latest) ? latest : undefined;
  return (
    versions.find((version) => version.number === item.version && hasSameContent(item, version)) ??
    versions.findLast((version) => hasSameContent(item, version))
  );
}

/** `items` are oldest first. */
export function mergeVersions(
  { key, id, existing }: { key: string; id: string; existing?: SourceDraft },
  items: readonly IncomingSource[],
): Merged {
  const merged: Merged = { changes: [], numbers: new Map(), version: 0 };
  let scratch = existing ? { ...emptyWorkspace, drafts: new Map([[key, existing]]) } : emptyWorkspace;
  const draft = (): SourceDraft | undefined => scratch.drafts.get(key) as SourceDraft | undefined;
  const apply = (changes: FileChange[]): void => {
    merged.changes.push(...changes);
    scratch = applyChanges(scratch, changes);
  };

  for (const item of items) {
    const old = draft();
    const keepsNumber = !existing && item.version !== undefined && !merged.numbers.has(item.version);
    let number = keepsNumber ? undefined : findIn(old?.versions ?? [], item, item === items.at(-1))?.number;
    if (number === undefined) {
      const source = inPlaceOf(item, existing?.source);
      const next = (old?.versions.at(-1)?.number ?? 0) + 1;
      number = keepsNumber ? Math.max(next, item.version ?? 0) : next;
      apply(old ? addVersion(old, source) : writeSource(key, id, source));
      // A draft only counts as the next number, so any other has to be frozen to hold.
      if (keepsNumber && (item.isFrozen || draft()?.versions.at(-1)?.number !== number))
        apply(writeSource(`${key}/versions/${number}`, id, source));
    }
    if (item.version !== undefined) merged.numbers.set(item.version, number);
    merged.version = number;
  }
  return merged;
}
