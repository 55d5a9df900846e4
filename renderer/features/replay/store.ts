import { create } from 'zustand';
import type { MalformedLine } from '../../../shared/capture/parser';
import type { CaptureSource } from '../../../shared/capture/source';
import { messageOf } from '../../../shared/failure';
import type { ReplayStretch } from '../../../shared/replay/progress';
import type { Workspace } from '../../../shared/workspace/workspace';
import { showPanel } from '../../frame/layout';
import { pickCapture } from '../../host/capture-picker';
import { api } from '../../host/link';
import { flush } from '../../workspace/autosave';
import { filledWorkspace } from '../../workspace/store';

export interface Replay {
  source: CaptureSource;
  state: 'running' | 'done' | 'cancelled' | 'failed';
  /** The drafts that it ran on. */
  workspace: Workspace;
  latest?: ReplayStretch;
  /** The first few. */
  malformed: MalformedLine[];
  notes: string[];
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

export async function replayCapture(source: CaptureSource): Promise<void> {
  const mine = ++turn;
  showPanel('replay');
  useReplay.setState({
    replay: { source, state: 'running', workspace: filledWorkspace(), malformed: [], notes: [] },
  });
  try {
    await flush();
    const { id } = await api.engine.startReplay(source);
    for (let done = false; !done;) {
      const latest = await api.engine.continueReplay({ id });
      if (turn !== mine) {
        // The totals on the way list only the worst offenders.
        const totals = await api.engine.endReplay({ id });
        if (turn === mine + 1)
          update(({ state }) => (state === 'cancelled' ? { latest: { ...latest, ...totals } } : {}));
        return;
      }
      done = latest.done;
      update(({ malformed, notes }) => ({
        latest,
        notes: [...notes, ...latest.notes],
        state: latest.done ? 'done' : 'running',
        malformed: [...malformed, ...latest.malformed].slice(0, maxMalformed),
      }));
    }
  } catch (error) {
    if (turn === mine) update(() => ({ state: 'failed', failure: messageOf(error) }));
  }
}

export async function askToReplay(): Promise<void> {
  const source = await pickCapture('Replay a capture', useReplay.getState().replay?.source.path);
  if (source) await replayCapture(source);
}
