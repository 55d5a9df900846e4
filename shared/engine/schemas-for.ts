import { FilterIndex } from '../mqtt/filter-index';
import { deserialize, schemaOfStep } from '../policy/functions/serdes';
import type { DataPolicy, Reference, Validator } from '../policy/policy';
import { pickVersion, type Source } from '../workspace/source';
import { derived } from '../workspace/workspace';
import type { PolicySet } from './policy-set';

const indexOf = derived(({ policies }: PolicySet) => {
  const index = new FilterIndex<DataPolicy>();
  for (const policy of policies) if (policy.kind === 'data') index.add(policy.topicFilter, policy);
  return index;
});

export interface TopicSchema extends Reference {
  source: Source;
}

/** The schemas that a payload on this topic should fit: of alternatives the first, and else what is deserialized. */
export function schemasFor(set: PolicySet, topic: string): TopicSchema[] {
  const needed = ({ strategy, schemas }: Validator): Reference[] =>
    strategy === 'ANY_OF' ? schemas.slice(0, 1) : schemas;
  const references = indexOf(set)
    .match(topic)
    .flatMap(({ validators, onSuccess }) =>
      validators.length > 0
        ? validators.flatMap(needed)
        : onSuccess.steps.filter(({ functionId }) => functionId === deserialize.id).map(schemaOfStep),
    );
  return references.flatMap(({ id, version }) => {
    const source = pickVersion(set.schemas.get(id), version)?.source;
    return source ? { id, version, source } : [];
  });
}

/** `gps` or `gps@2`. */
export const writeReference = ({ id, version }: Reference): string =>
  version === 'latest' ? id : `${id}@${version}`;

export function readReference(text: string): Reference {
  const [, id = text, version = 'latest'] = /^(.+)@(\d+|latest)$/.exec(text) ?? [];
  return { id, version };
}
