import { readImport } from '../../electron/exchange/read-import';
import { missingReferencesOf } from '../../shared/exchange/missing-references';
import { describeBreaking, describeOutcome } from '../../shared/exchange/outcome-words';
import { planImport, type OnClash } from '../../shared/exchange/plan-import';
import { describeSkipped } from '../../shared/exchange/skipped';
import { Failure } from '../../shared/failure';
import { listOf } from '../../shared/text/wording';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { withRuntime, workspaceOf } from '../workspace';

interface Options extends CommonOptions {
  id?: string;
  messageType?: string;
  allowUnknown?: boolean;
  include?: string[];
  set?: Record<string, string>;
  onClash?: OnClash;
  dryRun?: boolean;
  drop?: boolean;
  pathname?: boolean;
  multiLevel?: string[];
}

export async function importFiles(paths: string[], options: Options): Promise<void> {
  const store = workspaceOf(options);
  const { items, notes, failures, skipped, missing, breaking } = await withRuntime((runtime) =>
    readImport({ paths }, { ...options, variables: options.set }, { workspace: store.current(), runtime }),
  );
  if (missing.length > 0) {
    const flags = missing.map((name) => `--set ${name}=VALUE`).join(' ');
    throw new Failure(`The module needs a value for ${listOf(missing)}. Add ${flags}.`);
  }
  for (const note of describeSkipped(skipped)) notes.push(note);
  const error = items.length === 0 ? `There is nothing to import in ${listOf(paths)}.` : undefined;

  const { outcomes, changes } = planImport(store.current(), items, options.onClash);
  for (const note of missingReferencesOf(store.current(), { outcomes, changes })) notes.push(note);
  const clashes = outcomes.filter(({ action }) => action === 'clash');
  if (clashes.length > 0) {
    const names = listOf(clashes.map(({ kind, id, from }) => `${kind} ${id} (from ${from})`));
    throw new Failure(
      `Nothing was imported: the workspace already has other content for ${names}. Add --on-clash replace, rename or skip.`,
      'refused',
    );
  }
  if (!options.dryRun) await store.apply(changes);

  if (options.json) printJson({ breaking, imported: outcomes, notes, failures, skipped, error });
  else {
    print(...breaking.map(describeBreaking));
    for (const outcome of outcomes) print(`${outcome.kind} ${outcome.id}: ${describeOutcome(outcome)}`);
    for (const note of notes) printAside(`note: ${note}`);
    if (options.dryRun) print('This was a dry run: nothing was written.');
  }
  const errors = error && failures.length === 0 ? [error] : failures;
  for (const each of errors) printAside(`error: ${each}`);
  if (errors.length > 0) process.exitCode = 2;
}
