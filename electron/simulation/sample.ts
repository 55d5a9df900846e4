import { schemasFor } from '../../shared/engine/schemas-for';
import { Failure } from '../../shared/failure';
import type { PayloadFields } from '../../shared/mqtt/message';
import { formatOf } from '../../shared/schema/source';
import { quote } from '../../shared/text/wording';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { runtimeOf } from '../formats/runtime';
import { ignoreDiagnostics } from './try-events';

export interface SampleRequest {
  topic: string;
  valid: boolean;
  /** Another seed gives another sample. */
  seed: number;
}

/** A payload that the topic's schemas accept, or one that they refuse. Either way, the validators confirm it. */
export async function makeSample(set: PolicySet, request: SampleRequest): Promise<PayloadFields> {
  const [first, ...rest] = schemasFor(set, request.topic);
  if (!first)
    throw new Failure(`No policy gives the topic ${quote(request.topic)} a schema to make a sample from.`);
  const others = rest.map(({ source }) => source).filter((each) => formatOf(each) === formatOf(first.source));
  const sample = await (
    await runtimeOf(first.source)
  ).topicSample?.({
    ...request,
    sources: [first.source, ...others],
    library: set.schemas,
    diagnostics: ignoreDiagnostics,
  });
  if (sample) return sample;
  throw new Failure(
    `No sample was found that matches ${quote(first.id)}. Add one to its "examples", or type one.`,
  );
}
