import { kinds } from '../../broker/broker-state';
import { policyBodyOf } from '../../broker/policy-body';
import { asObject, asString, toJsonText, type JsonObject } from '../../json/value';
import { fromBase64 } from '../../text/bytes';
import { quote } from '../../text/wording';
import type { Dialect } from '../dialect';
import { decodeStoredText, readStoredText } from '../legacy-text';
import * as bodies from './bodies';
import type { SchemaBody, ScriptBody } from './bodies';
import { edgeRemarks } from './edge-remarks';

/** The text inside a script or JSON schema. */
function textIn(body: JsonObject): ReturnType<typeof readStoredText> {
  const base64 = body.type === 'JSON' ? body.schemaDefinition : body.source;
  const bytes = typeof base64 === 'string' ? fromBase64(base64) : undefined;
  return bytes && readStoredText(bytes);
}

export const enterprise: Dialect = {
  title: 'HiveMQ Enterprise',
  kinds,
  isVersioned: true,
  capabilities: ['trial', 'clients'],
  takesSchema: bodies.dataHubTakes,
  schemaBody: (id, { source }, definition) => bodies.toSchemaBody(id, source, definition),
  scriptBody: bodies.toScriptBody,
  policyBody: policyBodyOf,
  sourceOf: (kind, body) =>
    kind === 'schema'
      ? bodies.fromSchemaBody(body as SchemaBody, decodeStoredText)
      : bodies.fromScriptBody(body as ScriptBody, decodeStoredText),
  sameSource: (a, b) =>
    // Nearly every comparison ends at this test, which needs no decoding.
    (a.type === 'JSON' && b.type === 'JSON' && a.schemaDefinition === b.schemaDefinition) ||
    bodies.contentOf(a as SchemaBody | ScriptBody) === bodies.contentOf(b as SchemaBody | ScriptBody),
  textOf: (_, body) => textIn(body)?.text ?? toJsonText(body),
  pullWarning(body) {
    const { encoding = 'UTF-8' } = textIn(body) ?? {};
    return encoding === 'UTF-8'
      ? undefined
      : `The broker's copy is not UTF-8, and was read as ${encoding}. Check its special letters, which the broker may misread. Its next version goes up as UTF-8.`;
  },
  replaceWarning(kind, from, to) {
    const [old, next] = [from, to].map(({ matching }) => asObject(matching).topicFilter);
    if (kind !== 'data-policy' || old === next) return undefined;
    return (
      `The topic filter changes from ${quote(asString(old))} to ${quote(asString(next))}. ` +
      'The policy has to be deleted and created again, and messages pass unchecked in between.'
    );
  },
};

export const legacy: Dialect = {
  ...enterprise,
  title: 'HiveMQ Enterprise 4.15 to 4.19',
  kinds: ['schema', 'data-policy'],
};

export const edge: Dialect = {
  ...enterprise,
  title: 'HiveMQ Edge',
  capabilities: ['clients'],
  policyBody: (policy) => policyBodyOf(policy, 'SCHEMA'),
  remarksOn: edgeRemarks,
};
