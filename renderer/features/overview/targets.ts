import { currentWorkspace } from '../../workspace/store';
import { useOverview } from './store';

/** The policies that an action on several is about. */
export interface Targets {
  keys: readonly string[];
  /** How many more are selected, but hidden by the filters. They are left alone, and the action says so. */
  hidden: number;
}

export function selectedAmong(shown: readonly string[], selected: ReadonlySet<string>): Targets {
  const { drafts } = currentWorkspace();
  const keys = shown.filter((key) => selected.has(key) && drafts.has(key));
  let existing = 0;
  for (const key of selected) if (drafts.has(key)) existing++;
  return { keys, hidden: existing - keys.length };
}

/** The selected policies or, if there are none at all, the one under the cursor. */
export function currentTargets(): Targets {
  const { shown, selected, cursor = '' } = useOverview.getState();
  const targets = selectedAmong(shown, selected);
  return targets.keys.length + targets.hidden > 0
    ? targets
    : selectedAmong(shown, new Set(shown.filter((key) => key === cursor)));
}
