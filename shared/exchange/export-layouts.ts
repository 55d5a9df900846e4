import { setValue } from '../json/edit';
import { formatJson, objectText } from '../json/format';
import { toJsonText } from '../json/value';
import { variables } from '../policy/variables';
import type { Files } from '../schema/source';
import type { Entry, EntryType } from './export-entries';
import { repin } from './repin';

/** The two ways in which HiveMQ packs REST bodies together. */

const presetLists: Record<string, EntryType> = {
  scripts: 'script',
  schemas: 'schema',
  dataPolicies: 'data-policy',
  behaviorPolicies: 'behavior-policy',
};

export function presetOf(entries: readonly Entry[]): string {
  const listOf = (type: EntryType): string =>
    `[${entries.flatMap((entry) => (entry.type === type ? entry.text : [])).join()}]`;
  return formatJson(objectText(Object.entries(presetLists).map(([key, type]) => [key, listOf(type)])));
}

/** Stands for `${instanceId}` until the rest of the text has been escaped. */
const instance = '\uE002';
const policyVariable = variables.map(({ name }) => name).join('|');
const velocitySyntax = new RegExp(String.raw`#(?!["/])|(?<=\\)[$#]|\$(?!\{(?:${policyVariable})\})`, 'g');

/** Several instances of a module can run at once, so each has its own ids. */
function templateOf({ id, kind, text }: Entry, ids: ReadonlySet<string>): string {
  const named = setValue(text, ['id'], `${id}-${instance}`);
  const pinned =
    kind === 'policy'
      ? repin(named, (use) =>
          ids.has(`${use.kind} ${use.id}`)
            ? { id: `${use.id}-${instance}`, version: use.version }
            : undefined,
        )
      : named;
  // JSON's own escapes hide users' text from Velocity, whichever implementation reads it.
  return pinned
    .replace(velocitySyntax, (character) => (character === '#' ? '\\u0023' : '\\u0024'))
    .replaceAll(instance, '${instanceId}');
}

export function moduleOf(
  entries: readonly Entry[],
  about: { name: string; version: string; description: string },
): Files {
  const ids = new Set(entries.map(({ kind, id }) => `${kind} ${id}`));
  const files = entries.map(({ type, file, id }) => ({
    type: `application/vnd+hivemq.${type}+json`,
    path: file,
    name: id,
  }));
  return {
    'index.json': toJsonText({ ...about, resources: { files } }),
    'variables.json': toJsonText({}),
    ...Object.fromEntries(entries.map((entry) => [entry.file, templateOf(entry, ids)])),
  };
}
