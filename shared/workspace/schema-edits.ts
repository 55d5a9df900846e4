import { Failure } from '../failure';
import { setValue } from '../json/edit';
import { describeFault, parseJson } from '../json/parse';
import { valueAt, type JsonPath } from '../json/pointer';
import { isObject, toJsonText, type Json } from '../json/value';
import { metaFile, type SourceContent } from '../schema/source';
import { freeze, writeSource } from './changes';
import type { SourceDraft } from './draft';
import type { FileChange } from './files';

/** Edits of a schema or script other than typing. */

/** Sets a value in meta.json. Removing one also removes the objects that this leaves empty. */
export function setSetting(
  { key, id, files }: SourceDraft,
  path: JsonPath,
  value: Json | undefined,
): FileChange[] {
  const file = `${key}/${metaFile}`;
  let text = files[file] ?? toJsonText({ id });
  const { fault, value: settings } = parseJson(text);
  if (fault) throw new Failure(`Fix ${file} first: ${describeFault(fault)}.`);
  if (value === undefined && valueAt(settings, path) === undefined) return [];
  text = setValue(text, path, value);
  for (let depth = path.length - 1; depth > 0; depth--) {
    const holder = valueAt(parseJson(text).value, path.slice(0, depth));
    if (isObject(holder) && Object.keys(holder).length === 0)
      text = setValue(text, path.slice(0, depth), undefined);
  }
  return [{ path: file, text }];
}

/** Puts other content in the draft's place. Its frozen versions stay. */
export const replaceSource = ({ key, id, source }: SourceDraft, content: SourceContent): FileChange[] => [
  ...Object.keys(source.files).map((name) => ({ path: `${key}/${name}`, text: null })),
  ...writeSource(key, id, content),
];

/** The same, but what the draft holds now is frozen first, so that nothing is lost and no pin changes its meaning. */
export const addVersion = (draft: SourceDraft, content: SourceContent): FileChange[] => [
  ...freeze(draft),
  ...replaceSource(draft, content),
];
