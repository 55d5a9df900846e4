import { itemOf, latestOf } from '../../broker/broker-state';
import { asString, type JsonObject } from '../../json/value';
import { topicFault } from '../../mqtt/topic';
import { readClientRegex } from '../../policy/client-regex';
import { quote } from '../../text/wording';
import type { BrokerDetails, Dialect, StepRemarks } from '../dialect';
import { bindingOf, fromMapsConfig } from './bodies';
import { readFault, schemaRemarks } from './schema-remarks';
import { sourcePrefix, topicOfConfig } from './topics';

/** What a plan says about the topics that a MAPS schema will really be bound to. */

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

export function topicCollisions(effect: string): Dialect['collisions'] {
  const topicOf = (body?: JsonObject): string => topicOfConfig(asString(body?.config));
  return (brokerState) => {
    let byTopic: Map<string, string> | undefined;
    return (id, body) => {
      byTopic ??= new Map([...brokerState].map(([key, each]) => [topicOf(latestOf(each)), itemOf(key).id]));
      const topic = topicOf(body);
      const other = byTopic.get(topic) ?? id;
      byTopic.set(topic, id);
      return other === id ? [] : [`The topic ${quote(topic)} also has the schema ${quote(other)}. ${effect}`];
    };
  };
}

function readBinding(
  { config }: JsonObject,
  details: BrokerDetails,
): StepRemarks & { topic: string; matching: string } {
  const { id, source } = fromMapsConfig(asString(config));
  const { name, matchExpression } = bindingOf(source);
  const matching = matchExpression && ` and to new topics that match ${quote(matchExpression)}`;
  const remarks = schemaRemarks(source, details);
  return {
    ...remarks,
    topic: name || id,
    matching,
    obstacle: configFault(id, matchExpression) ?? remarks.obstacle,
  };
}

export function restRemarks(body: JsonObject | undefined, details: BrokerDetails): StepRemarks {
  if (!body || readFault(body)) return {};
  const { topic, matching, ...remarks } = readBinding(body, details);
  const note = `Binds to the topic ${quote(topic)}${matching}. A topic that exists already keeps its schema until one is published to it over MQTT.`;
  return { ...remarks, notes: [note] };
}

const deletionObstacle =
  'Over MQTT, some MAPS releases close the connection instead of deleting. Delete over REST, or let this connection delete by empty payload.';

export function mqttRemarks(body: JsonObject | undefined, details: BrokerDetails): StepRemarks {
  if (!body) return details.cannotDelete ? { obstacle: deletionObstacle } : {};
  if (readFault(body)) return { obstacle: 'Sluice cannot read this config, and so cannot tell its topic.' };
  const { topic, matching, obstacle, warnings = [], fix } = readBinding(body, details);
  const schemaTopic = `${details.prefix ?? sourcePrefix}${topic}`;
  const bound = schemaTopic.replace(/^\$schema/i, '');
  const fault = topicFault(schemaTopic);
  const warning = `MAPS since 4.0.1 binds ${quote(bound)}, not ${quote(topic)}. For those releases, use the prefix ${sourcePrefix}.`;
  return {
    notes: [`Goes to ${quote(schemaTopic)}, which binds it to the topic ${quote(bound)}${matching}.`],
    warnings: bound === topic ? warnings : [warning, ...warnings],
    fix,
    obstacle: fault ? `${quote(topic)} cannot be bound: ${fault}.` : obstacle,
  };
}
