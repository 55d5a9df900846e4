import { create } from 'zustand';
import { messageOf } from '../../../shared/failure';
import type { MalformedLine, ReplayStretch } from '../../../shared/replay/progress';
import type { Workspace } from '../../../shared/workspace/workspace';
import { showPanel } from '../../frame/layout';
import { api } from '../../host/link';
import { pickPath } from '../../host/path-picker';
import { flush } from '../../workspace/autosave';
import { currentWorkspace } from '../../workspace/store';

export interface Replay {
  path: string;
  state: 'running' | 'done' | 'cancelled' | 'failed';
  /** The drafts that it ran on. */
  workspace: Workspace;
  latest?: ReplayStretch;
  /** The first few. */
  malformed: MalformedLine[];
  failure?: string;
}

export const useReplay = create<{ replay?: Replay }>(() => ({}));

const maxMalformed = 20;
let turn = 0;

const update = (change: (replay: Replay) => Partial<Replay>): void =>
  useReplay.setState(({ replay }) => ({ replay: replay && { ...replay, ...change(replay) } }));

export function cancelReplay(): void {
  turn++;
  update(({ state }) => (state === 'running' ? { state: 'cancelled' } : {}));
}

export async function replayCapture(path: string): Promise<void> {
  const mine = ++turn;
  showPanel('replay');
  useReplay.setState({ replay: { path, state: 'running', workspace: currentWorkspace(), malformed: [] } });
  try {
    await flush();
    const { id } = await api.engine.startReplay({ path });
    for (let done = false; !done;) {
      const latest = await api.engine.continueReplay({ id });
      if (turn !== mine) return await api.engine.endReplay({ id });
      done = latest.done;
      update(({ malformed }) => ({
        latest,
        state: latest.done ? 'done' : 'running',
        malformed: [...malformed, ...latest.malformed].slice(0, maxMalformed),
      }));
    }
  } catch (error) {
    if (turn === mine) update(() => ({ state: 'failed', failure: messageOf(error) }));
  }
}

export async function askToReplay(): Promise<void> {
  const path = await pickPath({ title: 'Replay a capture', kind: 'file' });
  if (path) await replayCapture(path);
}
