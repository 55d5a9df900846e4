import { kindOfPolicy, nounOf, type Kind } from '../../../shared/broker/broker-state';
import { policyBodyOf, withoutServerFields } from '../../../shared/broker/policy-body';
import { checkPolicy } from '../../../shared/check/policy';
import { maxDefinitionBytes } from '../../../shared/check/source';
import {
  fromSchemaBody,
  fromScriptBody,
  type SchemaBody,
  type ScriptBody,
} from '../../../shared/dialects/data-hub/bodies';
import { messageOf } from '../../../shared/failure';
import { valueAt } from '../../../shared/json/pointer';
import { asObject, asString, type JsonObject } from '../../../shared/json/value';
import { idFault } from '../../../shared/policy/id';
import { readPolicy, stepsOf, type Policy } from '../../../shared/policy/policy';
import { isError } from '../../../shared/problem';
import type { Source } from '../../../shared/schema/source';
import { checkSource } from '../../simulation/check-sources';
import type { Hub } from './hub';
import { invalid, type Refusal } from './refusal';
import type { Flavor } from './route';

/** What the REST API takes in. It holds bodies to the checks that Sluice holds drafts to. */

const titles: Record<string, string> = {
  'unknown-schema': 'Referenced schema does not exist',
  'unknown-script': 'Referenced script does not exist',
  'unknown-version': 'Referenced version does not exist',
};

/** Edge's API has no `onBranch`, and ignores what it does not know. */
function withoutBranches(body: JsonObject): JsonObject {
  const copy = structuredClone(body);
  for (const { path } of stepsOf(readPolicy(body))) delete asObject(valueAt(copy, path)).onBranch;
  return copy;
}

export function acceptPolicy({ sources }: Hub, flavor: Flavor, kind: Kind, body: JsonObject): Policy {
  const policy = readPolicy(withoutServerFields(flavor === 'edge' ? withoutBranches(body) : body));
  if (kindOfPolicy(policy) !== kind)
    throw invalid(kind, [
      {
        path: '/matching',
        detail: `This is a ${nounOf(kindOfPolicy(policy))}, which has a route of its own.`,
      },
    ]);
  const faults = checkPolicy(policy, { schemas: sources.schema, scripts: sources.script })
    .filter(({ severity }) => severity === 'error')
    .map(({ path, message, code }) => ({ path, detail: message, title: titles[code] }));
  if (faults.length > 0) throw invalid(kind, faults);
  // Each product gives a validator's type back in its own spelling.
  return readPolicy(policyBodyOf(policy, flavor === 'edge' ? 'SCHEMA' : 'schema'));
}

interface Accepted {
  id: string;
  /** The body, with only the fields that the API knows. */
  content: JsonObject;
  source: Source;
}

const fields = {
  schema: { type: 'type', types: ['JSON', 'PROTOBUF'], definition: 'schemaDefinition' },
  script: { type: 'functionType', types: ['TRANSFORMATION'], definition: 'source' },
};

export async function acceptSource(kind: 'schema' | 'script', body: JsonObject): Promise<Accepted> {
  const refuse = (field: string, detail: string): Refusal => invalid(kind, [{ path: `/${field}`, detail }]);
  const { type, types, definition } = fields[kind];
  const id = asString(body.id);
  const fault = idFault(id);
  if (fault) throw refuse('id', `The id is invalid: ${fault}.`);
  if (!types.includes(asString(body[type]))) throw refuse(type, `It must be ${types.join(' or ')}.`);
  if (Buffer.byteLength(asString(body[definition]), 'base64') > maxDefinitionBytes)
    throw refuse(definition, 'It is larger than the limit of 100 KB.');
  const given = asObject(body.arguments);
  if (body.type === 'PROTOBUF' && !asString(given.messageType))
    throw refuse('arguments/messageType', 'It is missing.');

  let source: Source;
  try {
    source = kind === 'schema' ? fromSchemaBody(body as SchemaBody) : fromScriptBody(body as ScriptBody);
  } catch (error) {
    throw refuse(definition, messageOf(error));
  }
  // A broker's schemas cannot refer to each other.
  const problem = (await checkSource(kind, source, new Map())).find(isError);
  if (problem) throw refuse(definition, problem.message);

  const asText = Object.entries(given).map(
    ([name, value]) => [name, asString(value) || JSON.stringify(value)] as const,
  );
  const description = asString(body.description);
  const extra =
    kind === 'schema' ? { arguments: Object.fromEntries(asText) } : description ? { description } : {};
  return { id, source, content: { id, [type]: body[type], [definition]: body[definition], ...extra } };
}
