import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { checkEveryEnvironment } from '../../../shared/check/every-environment';
import { isKnownToBroker } from '../../../shared/check/vocabulary';
import { checkWorkspace } from '../../../shared/check/workspace';
import { ofReadableSources, sortProblems, type Problem } from '../../../shared/problem';
import { compareNaturally } from '../../../shared/text/natural-order';
import { draftOfFile } from '../../../shared/workspace/files';
import { sameDrafts } from '../../../shared/workspace/workspace';
import { api, onLinkUp } from '../../host/link';
import { flush } from '../../workspace/autosave';
import { filledWorkspace, useWorkspace } from '../../workspace/store';
import { useLearned } from '../../workspace/vocabulary';

interface Problems {
  all: Problem[];
  byDraft: ReadonlyMap<string, Problem[]>;
}

export const useProblems = create<Problems>(() => ({ all: [], byDraft: new Map() }));

const none: Problem[] = [];

/** The problems in all files of one draft. */
export const useDraftProblems = (draftKey: string): Problem[] =>
  useProblems(useShallow(({ byDraft }) => byDraft.get(draftKey) ?? none));

let ofSources = none;
let ofBroker = none;

function publish(): void {
  const { environment, unreadable, workspace: written } = useWorkspace.getState();
  const lists = useLearned.getState().learned?.lists;
  const workspace = filledWorkspace();
  const found = (environment === null ? checkEveryEnvironment(written) : checkWorkspace(workspace)).filter(
    (problem) => !isKnownToBroker(problem, workspace, lists),
  );
  const all = sortProblems(
    [...unreadable, ...found, ...ofReadableSources(ofSources, unreadable), ...ofBroker],
    compareNaturally,
  );
  const byDraft = new Map<string, Problem[]>();
  for (const problem of all) {
    const key = draftOfFile(problem.file)?.key ?? '';
    const list = byDraft.get(key) ?? [];
    list.push(problem);
    byDraft.set(key, list);
  }
  useProblems.setState({ all, byDraft });
}

/** Shows what a broker refused at its fields, until the next call. */
export function setOutsideProblems(problems: Problem[]): void {
  ofBroker = problems;
  publish();
}

const firstCheckDelay = 300;

let checking = false;
let stale = false;

/** One request at a time: edits made meanwhile are covered by the next. */
async function checkSources(): Promise<void> {
  stale = true;
  if (checking) return;
  checking = true;
  while (stale && useWorkspace.getState().folder) {
    stale = false;
    await flush();
    // A lost link shows elsewhere, and its return checks again.
    ofSources = await api.engine.checkSources().catch(() => ofSources);
    publish();
  }
  checking = false;
}

export function watchForProblems(): void {
  onLinkUp(() => void checkSources());
  useLearned.subscribe(publish);
  useWorkspace.subscribe(({ folder, workspace }, before) => {
    if (folder !== before.folder) ofSources = ofBroker = none;
    publish();
    const same =
      sameDrafts(workspace, before.workspace, 'schema') && sameDrafts(workspace, before.workspace, 'script');
    // The first check compiles every schema, and would compete with drawing the window.
    if (folder !== before.folder) setTimeout(() => void checkSources(), firstCheckDelay);
    else if (!same || ofSources.some(({ code }) => code === 'repointed-pin'))
      queueMicrotask(() => void checkSources());
  });
}
