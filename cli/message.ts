import { readBytes } from '../electron/files/read';
import { Failure } from '../shared/failure';
import type { Message, Qos } from '../shared/mqtt/message';
import { quote } from '../shared/text/wording';
import { requireTopic } from '../shared/traffic/filters';

/** One message, as the options of a command give it. */
export interface MessageOptions {
  topic?: string;
  payload?: string;
  payloadFile?: string;
  clientId?: string;
  qos?: string;
  retain?: boolean;
  property?: string[];
  encode?: boolean;
}

/** `otherwise` ends the sentence that asks for a message. */
export function messageOfOptions(options: MessageOptions, otherwise = ''): Message {
  const { topic, payloadFile, qos = '0', retain = false, property = [] } = options;
  // A payload is bytes, so its file is taken exactly as it is.
  const payload = payloadFile === undefined ? options.payload : readBytes(payloadFile);
  if (topic === undefined || payload === undefined)
    throw new Failure(`Give --topic with --payload or --payload-file${otherwise}.`);
  requireTopic(topic);
  const userProperties = property.map((pair) => {
    const [, name, value = ''] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new Failure(`--property takes NAME=VALUE, not ${quote(pair)}.`);
    return { name, value };
  });
  return { topic, payload, qos: Number(qos) as Qos, retain, userProperties };
}
