import { create } from 'zustand';
import type { PublishStatus } from '../../../shared/api/publish';
import { messageOf } from '../../../shared/failure';
import type { Progress, RunResult } from '../../../shared/publish/run';
import { api, onHostEvent, useLink } from '../../host/link';
import { flush } from '../../workspace/autosave';
import { useWorkspace } from '../../workspace/store';
import { useBrokers } from '../brokers';
import { setOutsideProblems } from '../problems';
import type { Scope } from './choices';

interface Publish extends PublishStatus {
  /** Set while a run that this window started is under way. */
  progress?: Progress;
  /** How the last one ended, or why it did not start. */
  outcome?: RunResult | string;
  /** Counts up whenever a plan that is on show may be out of date. */
  revision: number;
  /** Set while the review is for some drafts only. It outlasts a publish, or the next click would send the rest. */
  scope?: Scope;
}

const nothing: PublishStatus = { states: {}, unpublished: 0, unfinished: [], quitNotice: undefined };

export const usePublish = create<Publish>(() => ({ ...nothing, revision: 0 }));

export const planAgain = (): void => usePublish.setState(({ revision }) => ({ revision: revision + 1 }));

/** Runs a publish, a rollback or a recovery, and keeps its progress and its end for the review page. */
export async function track(run: () => Promise<RunResult>): Promise<void> {
  usePublish.setState({
    outcome: undefined,
    progress: { phase: 'publish', done: 0, total: 1, label: 'check the broker' },
  });
  const outcome = await run().catch(messageOf);
  usePublish.setState({ outcome, progress: undefined });
  setOutsideProblems(typeof outcome === 'string' ? [] : outcome.problems);
  planAgain();
}

const statusDelay = 250;
let timer: ReturnType<typeof setTimeout> | undefined;

async function refreshStatus(): Promise<void> {
  await flush();
  const { folder } = useWorkspace.getState();
  // The review page says why, if the status cannot be had.
  const status = folder ? await api.publish.status().catch(() => nothing) : nothing;
  if (folder === useWorkspace.getState().folder) usePublish.setState({ ...nothing, ...status });
}

export function refreshSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => void refreshStatus(), statusDelay);
}

function look(): void {
  if (useLink.getState().state === 'up') api.publish.look().catch(() => undefined);
}

export function followPublishing(): void {
  onHostEvent('publish.changed', refreshSoon);
  onHostEvent('publish.progress', (progress) =>
    usePublish.setState((state) => (state.progress ? { progress } : state)),
  );
  window.addEventListener('focus', look);
  useBrokers.subscribe((now, before) => {
    if (now.chosen !== before.chosen) usePublish.setState({ ...nothing, outcome: undefined });
    if (now.chosen !== before.chosen || now.link !== before.link) planAgain();
    refreshSoon();
  });
  useWorkspace.subscribe(({ folder, workspace, environment }, before) => {
    if (folder !== before.folder) {
      usePublish.setState({ ...nothing, outcome: undefined, scope: undefined });
      look();
    }
    if (workspace === before.workspace && environment === before.environment) return;
    // A failure stays, since the edit may be its remedy. A success no longer describes the drafts.
    const { outcome } = usePublish.getState();
    if (typeof outcome === 'object' && outcome.status === 'done' && outcome.remains.length === 0)
      usePublish.setState({ outcome: undefined });
    planAgain();
    refreshSoon();
  });
}
