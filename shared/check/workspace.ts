import type { Problem } from '../problem';
import { derived, type Workspace } from '../workspace/workspace';

/** Every check that runs none of the user's code. It is quick enough to run on each keystroke. */
export const checkWorkspace = derived((workspace: Workspace): Problem[] =>
  [...workspace.drafts.values()].flatMap((draft): Problem[] =>
    'json' in draft && draft.json.fault
      ? [{ severity: 'error', code: 'not-json', file: draft.key, path: '', ...draft.json.fault }]
      : [],
  ),
);
