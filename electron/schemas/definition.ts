import type { Definition } from '../../shared/dialects/definition';
import { requireJson } from '../../shared/json/parse';
import { describeFormat } from '../../shared/schema/formats';
import { mainTextOf, type Source } from '../../shared/schema/source';
import { toUtf8 } from '../../shared/text/bytes';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { findRuntime } from '../formats/runtime';

/** What is published for a schema. Rejects with a Failure if the source cannot be turned into that. */
export async function definitionOf(source: Source, workspace: Workspace): Promise<Definition> {
  const text = mainTextOf(source);
  if (describeFormat(source).syntax === 'json') requireJson(text, 'It is not JSON');
  const runtime = await findRuntime(source);
  return runtime?.definition?.(source, policySetOf(workspace).schemas) ?? { bytes: toUtf8(text) };
}
