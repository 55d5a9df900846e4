import { existsSync } from 'node:fs';
import { readSchemaFile } from '../../electron/exchange/read-schema-file';
import { findWorkspace } from '../../electron/workspace/manifest';
import { Failure } from '../../shared/failure';
import { membersOf, objectText } from '../../shared/json/format';
import { directions, exampleTextOf, headlineOf, type Compatibility } from '../../shared/schema/compatibility';
import { pickVersion, type Source } from '../../shared/schema/source';
import { listOf, quote } from '../../shared/text/wording';
import { emptyWorkspace, findDraft, type Workspace } from '../../shared/workspace/workspace';
import type { CommonOptions } from '../options';
import { print } from '../output';
import { withRuntime, workspaceOf } from '../workspace';

interface Options extends CommonOptions {
  messageType?: string;
  allowUnknown?: boolean;
  include?: string[];
}

/** A file, or else `id@version` or a bare id for the latest. */
function sourceNamed(name: string, workspace: Workspace, options: Options): Source {
  const [, id = '', version] = /^(.*?)(?:@(\d+|latest))?$/s.exec(name) ?? [];
  const draft = findDraft(workspace, 'schema', id);
  if (existsSync(name) || (!draft && !version)) return readSchemaFile(name, options);
  if (!draft) throw new Failure(`There is no file ${name}, and no workspace with a schema ${quote(id)}.`);
  const found = pickVersion(draft.versions, version ?? 'latest');
  if (found) return found.source;
  const numbers = draft.versions.map(({ number }) => String(number));
  throw new Failure(`The schema ${quote(id)} has no version ${version}. It has ${listOf(numbers)}.`);
}

/** Put together as text, so that an example keeps every digit. */
const jsonTextOf = (result: Compatibility): string =>
  objectText(
    directions.map((direction) => {
      const { exampleText, ...verdict } = result[direction];
      const members = membersOf(JSON.stringify(verdict));
      return [direction, objectText(exampleText ? members.set('example', exampleText) : members)];
    }),
  );

export async function diffSchemas(oldName: string, newName: string, options: Options): Promise<void> {
  const hasWorkspace = (options.workspace ?? findWorkspace(process.cwd())) !== undefined;
  const workspace = hasWorkspace ? workspaceOf(options).current() : emptyWorkspace;
  const old = sourceNamed(oldName, workspace, options);
  const next = sourceNamed(newName, workspace, options);
  const result = await withRuntime((runtime) => runtime.on(workspace).compareSchemas(old, next));
  if (result.backward.verdict === 'breaking') process.exitCode = 1;
  if (options.json) return print(jsonTextOf(result));
  for (const direction of directions) {
    const { verdict, reasons } = result[direction];
    const example = exampleTextOf(result[direction]);
    print(`${direction}: ${verdict}. ${headlineOf(direction, result[direction])}`);
    print(...reasons.map((reason) => `  - ${reason}`));
    if (example !== undefined) print(`  example: ${example}`);
  }
}
