import { derived } from '../../../shared/derived';
import { bindingOf } from '../../../shared/dialects/maps/bodies';
import { schemaChoicesFor, type TopicSchema } from '../../../shared/engine/schemas-for';
import { readClientRegex } from '../../../shared/policy/client-regex';
import type { PolicySet } from '../../../shared/workspace/policy-set';

/** The schemas that name their own topics, as those for MAPS do. */
const bindingsOf = derived(({ schemas }: PolicySet) => {
  const byName = new Map<string, TopicSchema>();
  const byPattern: { schema: TopicSchema; regex: RegExp }[] = [];
  for (const [id, versions] of schemas) {
    const source = versions.at(-1)?.source;
    if (!source) continue;
    const schema = { id, version: 'latest', source };
    const { name, matchExpression } = bindingOf(source);
    const regex = matchExpression ? readClientRegex(matchExpression).regex : undefined;
    if (name) byName.set(name, schema);
    if (regex) byPattern.push({ schema, regex });
  }
  return { byName, byPattern };
});

/**
 * What a payload on this topic should match: one schema of each list. `mayRun` is asked before each of a user's
 * patterns, so call this under the watchdog.
 */
export function topicSchemas(
  set: PolicySet,
  topic: string,
  mayRun: (regex: RegExp) => boolean,
): TopicSchema[][] {
  const choices = schemaChoicesFor(set, topic);
  if (choices.length > 0) return choices;
  const { byName, byPattern } = bindingsOf(set);
  const bound =
    byName.get(topic) ?? byPattern.find(({ regex }) => mayRun(regex) && regex.test(topic))?.schema;
  return bound ? [[bound]] : [];
}
