import { derived } from '../derived';
import { describeFault, parseJson } from '../json/parse';
import { isObject } from '../json/value';
import { FilterIndex } from '../mqtt/filter-index';
import type { Message } from '../mqtt/message';
import { deserialize, schemaOfStep } from '../policy/functions/serdes';
import type { DataPolicy, Reference, Validator } from '../policy/policy';
import { describeFormat } from '../schema/formats';
import { pickVersion, type Source } from '../schema/source';
import { quote } from '../text/wording';
import type { PolicySet } from '../workspace/policy-set';

const indexOf = derived(({ policies }: PolicySet) => {
  const index = new FilterIndex<DataPolicy>();
  for (const policy of policies) if (policy.kind === 'data') index.add(policy.topicFilter, policy);
  return index;
});

export interface TopicSchema extends Reference {
  source: Source;
}

/** What a payload on this topic should match: one schema of each list. Without a validator, that is what is deserialized. */
export function schemaChoicesFor(set: PolicySet, topic: string): TopicSchema[][] {
  const needed = ({ strategy, schemas }: Validator): (readonly Reference[])[] =>
    strategy === 'ANY_OF' ? [schemas] : schemas.map((schema) => [schema]);
  const found = ({ id, version }: Reference): TopicSchema | [] => {
    const source = pickVersion(set.schemas.get(id), version)?.source;
    return source ? { id, version, source } : [];
  };
  return indexOf(set)
    .match(topic)
    .flatMap(({ validators, onSuccess }) =>
      validators.length > 0
        ? validators.flatMap(needed)
        : onSuccess.steps
            .filter(({ functionId }) => functionId === deserialize.id)
            .map((step) => [schemaOfStep(step)]),
    )
    .map((references) => references.flatMap(found))
    .filter((choices) => choices.length > 0);
}

/** The same, with the first of any alternatives. */
export const schemasFor = (set: PolicySet, topic: string): TopicSchema[] =>
  schemaChoicesFor(set, topic).flatMap((choices) => choices.slice(0, 1));

/** `gps` or `gps@2`. */
export const writeReference = ({ id, version }: Reference): string =>
  version === 'latest' ? id : `${id}@${version}`;

export function readReference(text: string): Reference {
  const [, id = text, version = 'latest'] = /^(.+)@(\d+|latest)$/.exec(text) ?? [];
  return { id, version };
}

/** Why JSON typed for a topic cannot stand in for a binary payload, as a clause. Undefined if it can. */
export function whyNotEncoded(
  set: PolicySet,
  { topic, payload }: Pick<Message, 'topic' | 'payload'>,
): string | undefined {
  const [schema] = schemasFor(set, topic);
  if (!schema) return `there is no schema for the topic ${quote(topic)}, since no policy for it names one`;
  if (describeFormat(schema.source).payload === 'json')
    return `the schema ${quote(schema.id)} of its topic takes JSON as it is`;
  if (typeof payload !== 'string') return 'a payload from a file is taken byte for byte';
  const { value, fault } = parseJson(payload);
  if (fault) return `it is not JSON: ${describeFault(fault)}`;
  return isObject(value) ? undefined : 'it is not a JSON object';
}
