import { script } from '../policy/functions/script';
import { deserialize, serialize } from '../policy/functions/serdes';
import { functionOf } from '../policy/functions/table';
import type { Step } from '../policy/policy';
import { quote } from '../text/wording';
import type { Report } from './report';

/** At most one deserialize and one serialize, both or neither, and scripts between them. */
export function checkSerdesOrder(steps: readonly Step[], report: Report): void {
  const ofKind = (kind: unknown): Step[] => steps.filter(({ functionId }) => functionOf(functionId) === kind);
  const [[opens, ...moreOpens], [closes, ...moreCloses]] = [ofKind(deserialize), ofKind(serialize)];
  const refuse = (step: Step, message: string): void =>
    report('serdes-order', [...step.path, 'functionId'], message);
  const at = (step: Step | undefined): number => Number(step?.path.at(-1));

  for (const step of moreOpens) refuse(step, 'A pipeline can deserialize only once.');
  for (const step of moreCloses) refuse(step, 'A pipeline can serialize only once.');
  if (opens && !closes) refuse(opens, 'Deserialize needs a serialize step after it.');
  if (closes && !(at(opens) < at(closes))) refuse(closes, 'Serialize needs a deserialize step before it.');
  for (const step of ofKind(script)) {
    if (!(at(opens) < at(step))) refuse(step, 'A script needs a deserialize step before it.');
    else if (at(closes) < at(step)) refuse(step, 'A script must come before the serialize step.');
  }
}

export function checkBranches(step: Step, report: Report): void {
  if (step.branches.length > 0 && functionOf(step.functionId) !== script) {
    report('invalid-branch', [...step.path, 'onBranch'], 'Only a script has branches.');
  }
  const seen = new Set<string>();
  for (const { id, path, steps } of step.branches) {
    const idPath = [...path.slice(0, -1), 'branchId'];
    if (id === '') report('invalid-branch', idPath, 'A branch needs an id.');
    else if (seen.has(id)) report('invalid-branch', idPath, `There is another branch named ${quote(id)}.`);
    seen.add(id);
    if (steps.length !== 1 || steps[0]?.functionId !== serialize.id) {
      report('invalid-branch', path, 'A branch holds exactly one step, which serializes.');
    }
  }
}
