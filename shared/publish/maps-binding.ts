import { itemOf, type BrokerEntry, type BrokerState } from '../broker/broker-state';
import { latestOf } from '../broker/content';
import { reallyBoundBy, sourcePrefix, topicOfConfig } from '../broker/maps-topics';
import { isMaps, type BrokerInfo } from '../broker/product';
import { bindingOf, fromMapsConfig } from '../dialects/maps/bodies';
import { asString, type JsonObject } from '../json/value';
import { topicFault } from '../mqtt/topic';
import { readClientRegex } from '../policy/client-regex';
import { quote } from '../text/wording';
import type { Change } from './change';

interface BindingNotes {
  notes: string[];
  warnings: string[];
  obstacle?: string;
}

/** MAPS checks neither on upload. A bad expression then makes it fail on every new topic. */
function configFault(id: string, matchExpression: string): string | undefined {
  if (!/^[\w.-]+$/.test(id) || /^\.+$/.test(id))
    return 'MAPS names a file after the id, so keep it to letters, digits, ".", "_" and "-".';
  const { fault } = readClientRegex(matchExpression);
  return (
    fault &&
    `Its matchExpression is not a Java regular expression: ${fault}. Write [^/]+ for +, and .* for #.`
  );
}

/** Gives the warning for a schema whose topic has another one on the broker. */
export function topicConflicts(info: BrokerInfo, brokerState: BrokerState): (change: Change) => string[] {
  const topicOf = (versions: readonly BrokerEntry[]): string =>
    topicOfConfig(asString(latestOf(versions)?.config));
  let byTopic: Map<string, string> | undefined;
  return ({ id, target }) => {
    if (!isMaps(info) || target.length === 0) return [];
    byTopic ??= new Map([...brokerState].map(([key, held]) => [topicOf(held), itemOf(key).id]));
    const topic = topicOf(target);
    const rival = byTopic.get(topic) ?? id;
    byTopic.set(topic, id);
    if (rival === id) return [];
    const effect =
      info.product === 'maps'
        ? 'MAPS may bind either.'
        : 'This one takes its place, and a rollback does not bring it back.';
    return [`The topic ${quote(topic)} also has the schema ${quote(rival)}. ${effect}`];
  };
}

/** Says which topics a MAPS schema will really be bound to. */
export function bindingNotes(info: BrokerInfo, body: JsonObject | undefined): BindingNotes {
  if (!body || !isMaps(info)) return { notes: [], warnings: [] };
  const config = asString(body.config);
  const topic = topicOfConfig(config);
  const { id, source } = fromMapsConfig(config);
  const { matchExpression } = bindingOf(source);
  const obstacle = configFault(id, matchExpression);
  const matching = matchExpression ? ` and to new topics that match ${quote(matchExpression)}` : '';
  if (info.product === 'maps') {
    const note = `Binds to the topic ${quote(topic)}${matching}. A topic that exists already keeps its schema until one is published to it over MQTT.`;
    return { notes: [note], warnings: [], obstacle };
  }
  const schemaTopic = `${info.prefix ?? sourcePrefix}${topic}`;
  const bound = reallyBoundBy(schemaTopic);
  const fault = topicFault(schemaTopic);
  return {
    notes: [`Goes to ${quote(schemaTopic)}, which binds it to the topic ${quote(bound)}${matching}.`],
    warnings:
      bound === topic
        ? []
        : [
            `MAPS since 4.0.1 binds ${quote(bound)}, not ${quote(topic)}. For those releases, use the prefix ${sourcePrefix}.`,
          ],
    obstacle: fault ? `${quote(topic)} cannot be bound: ${fault}.` : obstacle,
  };
}
