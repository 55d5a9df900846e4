import { toPointer } from '../json/pointer';
import { asObject, isObject, sameJson, toJsonText, type Json, type JsonObject } from '../json/value';
import { listOf } from '../text/wording';
import type { Workspace } from '../workspace/workspace';
import { declaredNames } from './environment';
import { asWritten, stringsOf, valuesIn } from './fill';
import { fillText, namesIn, placeholderOf, stringsWithBraces, type Values } from './placeholders';
import { restoreText } from './restore-text';

/** The way back from a broker's policy to a draft with `{{names}}`. */

function fillJson(value: Json | undefined, values: Values): Json | undefined {
  if (typeof value === 'string') return fillText(value, values);
  if (Array.isArray(value)) return value.map((item) => fillJson(item, values) ?? null);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [fillText(key, values), fillJson(inner, values)]),
  );
}

/** For each of `pulled`, the item that it was: an equal one, one with its id, or else the next that is left over. */
function counterparts(written: Json[], pulled: Json[], values: Values): (Json | undefined)[] {
  const filled = written.map((item) => fillJson(item, values));
  const left = new Set(written.keys());
  const found: (number | undefined)[] = pulled.map(() => undefined);
  const marks: ((item: Json | undefined) => string | undefined)[] = [
    (item) => JSON.stringify(item),
    (item) => JSON.stringify(asObject(item).id),
    (item) => JSON.stringify(asObject(item).functionId) ?? '',
  ];
  for (const markOf of marks) {
    const byMark = new Map<string | undefined, number[]>();
    for (const at of [...left].reverse()) {
      const mark = markOf(filled[at]);
      if (mark !== undefined) (byMark.get(mark) ?? byMark.set(mark, []).get(mark))?.push(at);
    }
    for (const [index, item] of pulled.entries())
      left.delete((found[index] ??= byMark.get(markOf(item))?.pop()) ?? -1);
  }
  return found.map((at) => (at === undefined ? undefined : written[at]));
}

/** `moved` has the draft's strings with names by their filled text, for those that now stand elsewhere. */
function restoreJson(written: Json | undefined, pulled: Json, values: Values, moved: Values): Json {
  if (typeof pulled === 'string')
    return typeof written === 'string' ? restoreText(written, pulled, values) : (moved.get(pulled) ?? pulled);
  if (Array.isArray(pulled)) {
    const before = counterparts(Array.isArray(written) ? written : [], pulled, values);
    return pulled.map((item, at) => restoreJson(before[at], item, values, moved));
  }
  if (!isObject(pulled)) return pulled;
  const before = new Map(
    Object.entries(asObject(written)).map((entry) => [fillText(entry[0], values), entry]),
  );
  return Object.fromEntries(
    Object.entries(pulled).map(([key, inner]) => {
      const [writtenKey = key, writtenInner] = before.get(key) ?? [];
      return [writtenKey, inner === undefined ? inner : restoreJson(writtenInner, inner, values, moved)];
    }),
  );
}

function usesIn(text: string, declared: ReadonlySet<string>): { name: string; pointer: string }[] {
  return stringsWithBraces(text).flatMap(({ value, path }) =>
    namesIn(value).flatMap((name) => (declared.has(name) ? { name, pointer: toPointer(path) } : [])),
  );
}

/** The uses that `after` has fewer of. */
function lostUses(before: string, after: string, declared: ReadonlySet<string>): string[] {
  const [old, now] = [usesIn(before, declared), usesIn(after, declared)];
  const surplus = new Map<string, number>();
  for (const { name } of old) surplus.set(name, (surplus.get(name) ?? 0) + 1);
  for (const { name } of now) surplus.set(name, (surplus.get(name) ?? 0) - 1);
  const describe = ({ name, pointer }: (typeof old)[number]): string =>
    `${placeholderOf(name)} at ${pointer}`;
  const kept = new Set(now.map(describe));
  return [...new Set(old.filter(({ name }) => (surplus.get(name) ?? 0) > 0).map(describe))].filter(
    (use) => !kept.has(use),
  );
}

/** The text for the policy file `key`, from a body that holds the values of the workspace's environment. */
export function withPlaceholders(
  workspace: Workspace,
  key: string,
  body: JsonObject,
): { text: string; warning?: string } {
  if (!workspace.filled) return { text: toJsonText(body) };
  const values = valuesIn(workspace, workspace.filled.environment);
  const declared = declaredNames(workspace);
  const found = asWritten(workspace).drafts.get(key);
  const draft = found?.kind === 'policy' ? found : undefined;
  const moved = new Map((draft ? stringsOf(draft) : []).map(({ value }) => [fillText(value, values), value]));
  const restored = draft ? restoreJson(draft.json.value, body, values, moved) : body;
  const text = draft && sameJson(restored, draft.json.value) ? draft.text : toJsonText(restored);

  const lost = draft ? lostUses(draft.text, text, declared) : [];
  const isFaithful =
    sameJson(fillJson(restored, values), body) &&
    usesIn(text, declared).every(({ name }) => values.has(name));
  const warnings = [
    lost.length > 0 &&
      `The broker's side no longer has the value of ${listOf(lost.slice(0, 5))}, so the name is gone there for every environment.`,
    !isFaithful &&
      "The broker's text holds a {{name}} that an environment declares. In the draft, it is a placeholder.",
  ];
  return { text, warning: warnings.filter(Boolean).join(' ') || undefined };
}
