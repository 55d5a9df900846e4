import { parse, stringify } from 'yaml';
import { toAsyncApi, type Example, type Exported } from '../../../shared/asyncapi/export';
import type { Trace } from '../../../shared/engine/trace';
import { parseJson } from '../../../shared/json/parse';
import { toJsonText } from '../../../shared/json/value';
import { payloadText } from '../../../shared/mqtt/message';
import { hideLongNumbers, showLongNumbers } from '../../../shared/schema/json-schema/long-numbers';
import { draftsOf, type Workspace } from '../../../shared/workspace/workspace';
import type { Runtime } from '../../runtime/runtime';

/** Only the first policy sees a message as it was sent. A warning may be of a format, which other tools assert. */
function exampleIn({ event, policies, warnings }: Trace): Example | [] {
  const policy = policies.find(({ kind }) => kind === 'data');
  const { value: payload } = parseJson(hideLongNumbers(payloadText(event.message?.payload ?? '') ?? ''));
  if (policy?.kind !== 'data' || !policy.valid || payload === undefined || warnings.length > 0) return [];
  const fitting = policy.validators.flatMap(({ schemas }) =>
    schemas.filter(({ violations }) => violations.length === 0),
  );
  return { policyId: policy.id, schemaIds: fitting.map(({ id }) => id), payload };
}

/** JSON if the file's name says so, and else YAML. */
export async function asyncApiText(
  workspace: Workspace,
  runtime: Runtime,
  path: string,
  version = '1.0.0',
): Promise<Omit<Exported, 'document'> & { text: string }> {
  // A test that cannot run only gives no example.
  const traces = await Promise.all(
    draftsOf(workspace, 'test').map(({ key }) =>
      runtime
        .on(workspace)
        .traceTest(key)
        .catch(() => []),
    ),
  );
  const { document, ...rest } = toAsyncApi(workspace, version, traces.flat().flatMap(exampleIn));
  const json = showLongNumbers(toJsonText(document));
  if (/\.json$/i.test(path)) return { ...rest, text: json };
  // Many tools read YAML 1.1, in which a bare `on` or date is not text.
  const options = { compat: 'yaml-1.1', aliasDuplicateObjects: false, lineWidth: 0 };
  return { ...rest, text: stringify(parse(json, { intAsBigInt: true, uniqueKeys: false }), options) };
}
