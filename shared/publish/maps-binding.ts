import { bindingOf, fromMapsConfig } from '../broker-bodies/maps';
import { reallyBoundBy, sourcePrefix, topicOfConfig } from '../broker/maps-topics';
import { isMaps, type BrokerInfo } from '../broker/product';
import { asString, type JsonObject } from '../json/value';
import { topicFault } from '../mqtt/topic';
import { quote } from '../text/wording';

interface BindingNotes {
  notes: string[];
  warnings: string[];
  obstacle?: string;
}

/** Says which topics a MAPS schema will really be bound to. */
export function bindingNotes(info: BrokerInfo, body: JsonObject | undefined): BindingNotes {
  if (!body || !isMaps(info)) return { notes: [], warnings: [] };
  const config = asString(body.config);
  const topic = topicOfConfig(config);
  const { matchExpression } = bindingOf(fromMapsConfig(config).source);
  const matching = matchExpression ? ` and to new topics that match ${quote(matchExpression)}` : '';
  if (info.product === 'maps') {
    const note = `Binds to the topic ${quote(topic)}${matching}. A topic that exists already keeps its schema until one is published to it over MQTT.`;
    return { notes: [note], warnings: [] };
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
    obstacle: fault && `${quote(topic)} cannot be bound: ${fault}.`,
  };
}
