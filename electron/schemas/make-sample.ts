import { Failure } from '../../shared/failure';
import { notationsOf } from '../../shared/schema/sample';
import type { Source } from '../../shared/schema/source';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { runtimeOf } from '../formats/runtime';
import { checkSample } from './check-sample';

/** The text of a valid sample, in the schema's usual notation. Rejects with a Failure if none is found. */
export async function sampleFor(source: Source, seed: number, workspace: Workspace): Promise<string> {
  const [notation = 'text'] = notationsOf(source);
  const runtime = await runtimeOf(source);
  for (const text of await runtime.samples(source, seed, policySetOf(workspace).schemas)) {
    const { findings } = await checkSample(source, { text, notation }, workspace);
    if (findings.every(({ severity }) => severity !== 'error')) return text;
  }
  throw new Failure('No sample was found that fits this schema. Type one.');
}
