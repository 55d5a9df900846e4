import { derived } from '../derived';
import type { Policy } from '../policy/policy';
import { checkBehaviorPolicy } from './behavior-policy';
import { checkDataPolicy } from './data-policy';
import { checkId } from './pipeline';
import { checkReferences, type Referable } from './references';
import { collect, type Finding } from './report';
import { checkShape } from './shape';

const isAboutShape = ({ code }: Finding): boolean =>
  /^(missing-field|wrong-type|missing-argument|invalid-argument)$/.test(code);

/** A field that is missing or of the wrong type reads as empty, and what follows from that is not worth saying. */
function withoutEchoes(causes: readonly Finding[], findings: readonly Finding[]): Finding[] {
  if (findings.length === 0) return [];
  const broken = new Set(causes.filter(isAboutShape).map(({ path }) => path));
  if (broken.size === 0) return [...findings];
  const ancestors = (path: string): string[] =>
    path.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
  return findings.filter(({ path }) => !ancestors(path).some((ancestor) => broken.has(ancestor)));
}

/** What can be told from the policy alone. It is worked out once for each edit of that policy. */
const ownFindings = derived((policy: Policy): Finding[] => {
  const shape = collect((report) => checkShape(policy, report));
  const meaning = collect((report) => {
    checkId(policy.id, ['id'], report);
    if (policy.kind === 'data') checkDataPolicy(policy, report);
    else checkBehaviorPolicy(policy, report);
  });
  return [...shape, ...withoutEchoes(shape, meaning)];
});

/** Every problem of one policy, given the schemas and scripts that exist. */
export function checkPolicy(policy: Policy, library: Referable): Finding[] {
  const own = ownFindings(policy);
  const references = collect((report) => checkReferences(policy, library, report));
  return references.length === 0 ? own : [...own, ...withoutEchoes(own, references)];
}
