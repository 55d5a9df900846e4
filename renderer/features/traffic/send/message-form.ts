import { z } from 'zod';
import { create } from 'zustand';
import type { Outgoing } from '../../../../shared/api/messages';
import { qosLevel } from '../../../../shared/api/traffic';
import { Failure } from '../../../../shared/failure';
import { payloadBytes, readableText } from '../../../../shared/mqtt/message';
import { fromBase64, toBase64, toUtf8 } from '../../../../shared/text/bytes';
import type { WireMessage } from '../../../../shared/traffic/message';
import { remember } from '../../../workspace/remembered';

const text = z.string().default('');

const messageForm = z.object({
  topic: text,
  payload: text,
  /** `encode`: JSON that stands for the binary format of the topic's schema. */
  notation: z.enum(['text', 'base64', 'encode']).default('text'),
  qos: qosLevel.default(1),
  retain: z.boolean().default(false),
  startTrace: z.boolean().default(false),
  userProperties: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
  clientId: text,
  contentType: text,
  responseTopic: text,
  correlationData: text,
  expiry: text,
  isUtf8: z.boolean().default(false),
});
export type MessageForm = z.infer<typeof messageForm>;

/** What is typed stays, from one message and one run to the next. */
export const useMessageForm = create<MessageForm>(() => messageForm.parse({}));

export const rememberMessageForm = (): void => remember('message', useMessageForm, messageForm);

export function formOf({
  topic,
  payload,
  qos,
  retain,
  userProperties,
  properties = {},
}: WireMessage): MessageForm {
  const readable = readableText(payload);
  return messageForm.parse({
    ...properties,
    ...{ topic, qos, retain, userProperties },
    payload: readable ?? toBase64(payloadBytes(payload)),
    notation: readable === undefined ? 'base64' : 'text',
    correlationData: readableText(properties.correlationData ?? ''),
    expiry: properties.messageExpiryInterval?.toString(),
    isUtf8: properties.payloadFormatIndicator,
  });
}

export function outgoingOf(form: MessageForm): Outgoing {
  const { topic, notation, qos, retain, startTrace, correlationData, expiry } = form;
  const payload = notation === 'base64' ? fromBase64(form.payload) : form.payload;
  if (payload === undefined) throw new Failure('The payload is not base64.');
  if (!/^\d*$/.test(expiry.trim())) throw new Failure('The expiry must be a whole number of seconds.');
  return {
    ...{ topic, payload, qos, retain, startTrace },
    encode: notation === 'encode',
    clientId: form.clientId || undefined,
    userProperties: form.userProperties.filter(({ name, value }) => name || value),
    properties: {
      contentType: form.contentType || undefined,
      responseTopic: form.responseTopic || undefined,
      correlationData: correlationData ? toUtf8(correlationData) : undefined,
      messageExpiryInterval: expiry.trim() ? Number(expiry) : undefined,
      payloadFormatIndicator: form.isUtf8 || undefined,
    },
  };
}
