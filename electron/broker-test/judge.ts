import type { Outcome } from '../../shared/engine/trace';
import { parseJson } from '../../shared/json/parse';
import { sameJson } from '../../shared/json/value';
import { payloadText, samePayload, type Message } from '../../shared/mqtt/message';
import { differingParts, partNames } from '../../shared/shadow/effect';
import { quote } from '../../shared/text/wording';
import { traceparentName, tracestateName } from '../../shared/tracing/traceparent';
import { previewOf } from '../../shared/traffic/preview';
import type { Receipt } from '../../shared/traffic/receipt';
import type { Prediction } from './prediction';

/** What a broker was seen to do with one step. */
export interface Observation {
  receipt: Receipt;
  /** All that came meanwhile on the topics of the test, which may include other clients' messages. */
  arrived: Message[];
  /** With MQTT 3.1.1, a subscriber sees neither user properties nor the retain flag. */
  isComplete: boolean;
}

/** A broker's serializer may lay JSON out otherwise. */
function sameContent(a: Message, b: Message): boolean {
  const [x, y] = [a, b].map(({ payload }) => parseJson(payloadText(payload) ?? '').value);
  return x !== undefined && sameJson(x, y);
}

/** mqtt.js keeps the order of user properties only within one name, and a broker that traces writes its own context. */
const comparable = (message: Message): Message => ({
  ...message,
  userProperties: message.userProperties
    .filter(({ name }) => name !== traceparentName && name !== tracestateName)
    .sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name))),
});

const shown: Record<keyof Message, (message: Message) => string> = {
  topic: ({ topic }) => quote(topic),
  payload: ({ payload }) => previewOf(payload),
  userProperties: ({ userProperties }) =>
    quote(userProperties.map(({ name, value }) => `${name}=${value}`).join(', ')),
  qos: ({ qos }) => String(qos),
  retain: ({ retain }) => String(retain),
};

function mismatches(
  { trace, timeBound }: Prediction,
  { arrived, isComplete }: Observation,
): { faults: string[]; rest: Message[] } {
  const rest = [...arrived];
  const faults = trace.published.flatMap((expected, index) => {
    const unseen = [...(timeBound[index] ?? []), ...(isComplete ? [] : ['userProperties', 'retain'])];
    if (unseen.includes('topic')) return [];
    const partsOf = (got: Message): (keyof Message)[] =>
      differingParts(comparable(expected), comparable(got)).filter(
        (part) => !unseen.includes(part) && !(part === 'payload' && sameContent(expected, got)),
      );
    const [got] = rest
      .filter(({ topic }) => topic === expected.topic)
      .sort((a, b) => partsOf(a).length - partsOf(b).length);
    if (!got)
      return `The simulation delivers a message on ${quote(expected.topic)}, but none came from the broker.`;
    rest.splice(rest.indexOf(got), 1);
    return partsOf(got).map((part) => {
      const show = shown[part];
      return `On ${quote(got.topic)}, the simulation gives the ${partNames[part]} ${show(expected)}, but the broker gave ${show(got)}.`;
    });
  });
  return { faults, rest };
}

/** Where the broker departs from the simulation, in sentences. */
export function differencesOf(prediction: Prediction, observed: Observation): string[] {
  const { outcome, event, published } = prediction.trace;
  if (outcome === 'undecided') return [`The simulation is undecided: ${prediction.trace.reason}`];
  const { receipt } = observed;
  const { faults, rest } = mismatches(prediction, observed);
  const said = receipt.reason ? ` (${receipt.reason})` : '';
  const differ = (theirs: Outcome): string[] =>
    theirs === outcome
      ? faults
      : [`The simulation says ${outcome}, but on the broker it was ${theirs}${said}.`];

  if (receipt.outcome === 'disconnected') return differ('disconnected');
  if (receipt.outcome === 'refused') return differ('dropped');
  if (outcome === 'disconnected')
    return ['The simulation says disconnected, but the broker kept the connection.'];
  const { message } = event;
  if (!message) return outcome === 'dropped' ? differ('delivered') : faults;
  // Where the topic should carry something, another client's message beside it is no fault. Silence has no such excuse.
  if (published.some(({ topic }) => topic === message.topic)) return faults;
  const stray = rest.filter(({ topic }) => topic === message.topic);
  const [first] = stray;
  if (!first) return faults;
  const fate = `The simulation ${outcome === 'dropped' ? 'drops' : 'redirects'} the message`;
  return stray.some(({ payload }) => samePayload(payload, message.payload))
    ? [`${fate}, but the broker delivered it on ${quote(message.topic)}.`]
    : [
        ...faults,
        `${fate}, but ${previewOf(first.payload)} came on ${quote(message.topic)}. It was altered, or is another client's.`,
      ];
}
