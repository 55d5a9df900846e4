import { Failure } from '../../shared/failure';
import { parseJson } from '../../shared/json/parse';
import { sameJson, type Json } from '../../shared/json/value';
import { isError } from '../../shared/problem';
import type { Compatibility, Verdict } from '../../shared/schema/compatibility';
import { describeFormat } from '../../shared/schema/formats';
import { formatOf, mainTextOf, type Source } from '../../shared/schema/source';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { findRuntime } from '../formats/runtime';
import { checkSource, isOpenChoice } from '../simulation/check-sources';

/** JSON is the same whatever its layout. */
const contentOf = (source: Source): Json => parseJson(mainTextOf(source)).value ?? mainTextOf(source);

const either = (verdict: Verdict): Compatibility => ({ backward: verdict, forward: verdict });

/** Rejects with a Failure if one of the two does not compile. */
export async function compareSchemas(
  old: Source,
  next: Source,
  workspace: Workspace,
): Promise<Compatibility> {
  const library = policySetOf(workspace).schemas;
  for (const [name, source] of Object.entries({ old, new: next })) {
    const problems = await checkSource('schema', source, library);
    // Without a message type, messages are compared by name.
    const fault = problems.find((problem) => isError(problem) && !isOpenChoice(problem, source));
    if (fault)
      throw new Failure(
        `The ${name} version has a mistake${fault.line ? ` on line ${fault.line}` : ''}. ${fault.message}`,
      );
  }
  const [from, to] = [describeFormat(old), describeFormat(next)];
  if (formatOf(old) !== formatOf(next))
    return either({
      verdict: 'unknown',
      reasons: [
        `The format changed from ${from.title} to ${to.title}, so expect payloads of one not to fit the other.`,
      ],
    });
  const runtime = await findRuntime(next);
  if (runtime?.compare) return runtime.compare(old, next, library);
  return sameJson(contentOf(old), contentOf(next))
    ? either({ verdict: 'compatible', reasons: [] })
    : either({
        verdict: 'unknown',
        reasons: [`Sluice has no rules for changes to a schema in the format ${to.title}.`],
      });
}
