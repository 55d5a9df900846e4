import { isPolicyKind, keyOf, nameOf } from '../broker/broker-state';
import { Failure } from '../failure';
import { setValue } from '../json/edit';
import { parseJson } from '../json/parse';
import { valueAt, type JsonPath } from '../json/pointer';
import { asObject, isObject, sameJson, toJsonText, type Json } from '../json/value';
import type { Picker } from '../merge/difference';
import { readPolicy } from '../policy/policy';
import { usesOf } from '../policy/references';
import { metaFile } from '../schema/source';
import { remove } from '../workspace/changes';
import type { FileChange } from '../workspace/files';
import { findDraft, textOfFile } from '../workspace/workspace';
import type { SyncStatus } from './compare';
import { planPull } from './pull';
import { previewedRequest } from './pull-preview';
import { mergeItem, type Sides } from './sides';

/** The file changes that make a draft hold the result of a merge. */

/** Makes in `text` the edits that lead from one value to the other, and leaves the rest of it alone. */
function withEdits(text: string, from: Json | undefined, to: Json | undefined, path: JsonPath = []): string {
  if (sameJson(from, to)) return text;
  const written = valueAt(parseJson(text).value, path);
  if (!isObject(written) || !isObject(to ?? {}))
    return written === undefined && to === undefined ? text : setValue(text, path, to);
  return [...new Set([...Object.keys(asObject(from)), ...Object.keys(asObject(to))])].reduce(
    (edited, key) => withEdits(edited, valueAt(from, [key]), valueAt(to, [key]), [...path, key]),
    text,
  );
}

function pulled(status: SyncStatus, keys: string[]): FileChange[] {
  const { changes, items } = planPull(status, previewedRequest(keys));
  const skipped = items.find((item) => item.skipped);
  if (skipped) throw new Failure(`The ${nameOf(skipped)} cannot be taken. ${skipped.reason}`, 'refused');
  return changes;
}

/** The schemas and scripts that a policy comes to use by a merge, and that only the broker has. */
function broughtAlong({ workspace, brokerState }: SyncStatus, before = '', after = ''): string[] {
  const usesIn = (text: string) => usesOf(readPolicy(asObject(parseJson(text).value)));
  const old = new Set(usesIn(before).map(keyOf));
  const missing = usesIn(after).filter(({ kind, id }) => !findDraft(workspace, kind, id));
  return [...new Set(missing.map(keyOf))].filter((key) => !old.has(key) && brokerState.has(key));
}

export function mergedChanges(status: SyncStatus, sides: Sides, pick: Picker): FileChange[] {
  const { workspace } = status;
  const draft = workspace.drafts.get(sides.file ?? '');
  const merge = mergeItem(sides);
  if (merge.differences.every((difference) => pick(difference) === 'here')) return [];
  const edited = merge.resultOf(pick).flatMap(({ name, text }, at) => {
    const here = sides.files[at]?.here;
    return text === here ? [] : { name, text, here };
  });
  if (draft && !status.brokerState.has(sides.key)) return remove(draft);
  if (isPolicyKind(sides.kind))
    return edited.flatMap(({ name, text, here }) => [
      ...pulled(status, broughtAlong(status, here, text)),
      { path: name, text: text ?? null },
    ]);
  if (!draft || sides.whole !== undefined) return pulled(status, [sides.key]);
  return edited.map(({ name, text, here }) => {
    const path = `${draft.key}/${name}`;
    if (name !== metaFile) return { path, text: text ?? null };
    const meta = textOfFile(workspace, path) ?? toJsonText({ id: draft.id });
    return { path, text: withEdits(meta, parseJson(here ?? '').value, parseJson(text ?? '').value) };
  });
}
