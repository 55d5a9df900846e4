import { kinds } from '../../broker/broker-state';
import { policyBodyOf } from '../../broker/policy-body';
import { asObject, asString, toJsonText } from '../../json/value';
import { fromBase64 } from '../../text/bytes';
import { quote } from '../../text/wording';
import { cleanUtf8 } from '../definition';
import type { Dialect } from '../dialect';
import * as bodies from './bodies';
import type { SchemaBody, ScriptBody } from './bodies';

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
    kind === 'schema' ? bodies.fromSchemaBody(body as SchemaBody) : bodies.fromScriptBody(body as ScriptBody),
  sameSource: (a, b) =>
    // Nearly every comparison ends at this test, which needs no decoding.
    (a.type === 'JSON' && b.type === 'JSON' && a.schemaDefinition === b.schemaDefinition) ||
    bodies.contentOf(a as SchemaBody | ScriptBody) === bodies.contentOf(b as SchemaBody | ScriptBody),
  textOf(kind, body) {
    const source = kind === 'script' ? body.source : body.type === 'JSON' ? body.schemaDefinition : undefined;
    const bytes = typeof source === 'string' ? fromBase64(source) : undefined;
    return (bytes && cleanUtf8(bytes)) ?? toJsonText(body);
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
};
