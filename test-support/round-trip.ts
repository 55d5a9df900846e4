import { vi } from 'vitest';
import { graphOf } from '../renderer/features/designer/graph/projection';
import { flush } from '../renderer/workspace/autosave';
import { edit, forgetHistory, nextUndo, undo } from '../renderer/workspace/history';
import { currentWorkspace, useWorkspace } from '../renderer/workspace/store';
import { readWorkspace, textOfFile } from '../shared/workspace/workspace';
import { perform, policyText } from './policy-gestures';

const disk = vi.hoisted(() => new Map<string, string | null>());
vi.mock('../renderer/host/link', () => ({
  api: {
    workspace: {
      save: async ({ saves }) => {
        for (const { path, text } of saves) disk.set(path, text);
        return { conflicts: [] };
      },
    },
  },
}));

/** Load, edit, save, undo, save, through the window's own history and autosave. Gives what each save sent. */
export async function editAndUndo(original: string, gestures: Parameters<typeof perform>[1][]) {
  const path = 'policies/policy.json';
  forgetHistory();
  disk.set(path, original);
  useWorkspace.setState({ folder: 'workspace', workspace: readWorkspace({ [path]: original }) });
  for (const gesture of gestures) {
    const text = perform(textOfFile(currentWorkspace(), path) ?? '', gesture);
    edit([{ path, text }], { label: gesture.kind, coalesce: gesture.kind === 'type' ? 'typing' : undefined });
    graphOf(policyText(text).policy);
  }
  await flush();
  const edited = disk.get(path);
  for (let entry = nextUndo(path); entry; entry = nextUndo(path)) undo(entry);
  await flush();
  return { edited, undone: disk.get(path) };
}
