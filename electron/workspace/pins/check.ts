import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { asWritten } from '../../../shared/environments/fill';
import { messageOf } from '../../../shared/failure';
import { toPointer } from '../../../shared/json/pointer';
import type { Json } from '../../../shared/json/value';
import type { Problem } from '../../../shared/problem';
import { pickVersion } from '../../../shared/schema/source';
import { quote } from '../../../shared/text/wording';
import type { PolicyDraft, SourceDraft } from '../../../shared/workspace/draft';
import { draftsOf, findDraft } from '../../../shared/workspace/workspace';
import type { WorkspaceStore } from '../store';
import {
  digestOf,
  nameOfPin,
  pinsFolder,
  pinsIn,
  readMarks,
  readRecord,
  recordPathOf,
  rivalMarkOf,
  type Marks,
} from './files';

/** What is wrong with a pin, as the end of a sentence about its version. */
function faultOf(
  policy: PolicyDraft,
  draft: SourceDraft,
  version: string,
  meant: Json | undefined,
  marks: Marks,
): string | undefined {
  if (meant === undefined) {
    const rival = pickVersion(draft.frozen, version) && rivalMarkOf(marks, draft, version);
    return (
      rival &&
      `was also frozen with other content, which this pin may have meant. Bring that back from git under a new number, or delete ${rival} to accept what is there.`
    );
  }
  const source = pickVersion(draft.versions, version)?.source;
  if (!source || digestOf(source) === meant) return undefined;
  const moved = draft.versions.find((each) => digestOf(each.source) === meant);
  const remedy = moved
    ? `That content is now version ${moved.number}: pin that.`
    : 'Bring that content back from git under a new number, and pin that.';
  return `is not what it was when this policy pinned it, as when two people froze the same number. ${remedy} To accept the change, set it to "${digestOf(source)}" in ${recordPathOf(policy)}.`;
}

/** Reports each pin whose version now holds something else. */
export function checkPins(store: WorkspaceStore): Problem[] {
  if (!existsSync(join(store.folder, pinsFolder))) return [];
  const workspace = asWritten(store.current());
  const pinning = draftsOf(workspace, 'policy').filter((policy) => pinsIn(policy).length > 0);
  const marks = pinning.length > 0 ? readMarks(store.folder) : new Map();
  return pinning.flatMap((policy): Problem[] => {
    const problem = { severity: 'error', code: 'repointed-pin', file: policy.key } as const;
    try {
      const record = readRecord(store.folder, recordPathOf(policy));
      return pinsIn(policy).flatMap((pin) => {
        const { kind, id, version, versionPath } = pin;
        const draft = findDraft(workspace, kind, id);
        const fault = draft && faultOf(policy, draft, version, record[nameOfPin(pin)], marks);
        if (!fault) return [];
        return {
          ...problem,
          path: toPointer(versionPath),
          message: `Version ${version} of the ${kind} ${quote(id)} ${fault}`,
        };
      });
    } catch (error) {
      return [
        {
          ...problem,
          path: '',
          message: `Its pins cannot be checked. ${messageOf(error)} Mend or delete it.`,
        },
      ];
    }
  });
}
