import { z } from 'zod';
import type { Qos } from '../mqtt/message';
import type { Receipt } from '../traffic/receipt';
import { call } from './call';
import { qosLevel, topicText, type MessageDetail } from './traffic';

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'it must be bytes');

/** A message as a person writes it, to be published. */
const outgoingShape = z.object({
  topic: topicText,
  payload: z.union([z.string(), bytes]),
  qos: qosLevel,
  retain: z.boolean(),
  userProperties: z
    .array(z.object({ name: z.string(), value: z.string() }))
    .max(1000)
    .readonly(),
  properties: z
    .object({
      contentType: z.string().optional(),
      responseTopic: z.string().optional(),
      correlationData: bytes.optional(),
      messageExpiryInterval: z.number().optional(),
      payloadFormatIndicator: z.boolean().optional(),
    })
    .optional(),
  /** Without it, one is made up. */
  clientId: z.string().optional(),
  /** The payload is JSON, to be encoded with the binary schema of the topic. */
  encode: z.boolean().optional(),
  /** Adds a new `traceparent`. */
  startTrace: z.boolean().optional(),
});
export type Outgoing = z.infer<typeof outgoingShape>;

export interface RetainedRow {
  topic: string;
  qos: Qos;
  size: number;
  preview: string;
}

export interface RetainedList {
  /** By topic. */
  rows: RetainedRow[];
  /** False if there are more than the limit. */
  isComplete: boolean;
}

export interface Removal {
  removed: string[];
  /** The topics that still have a retained message afterwards. */
  remaining: { topic: string; reason: string }[];
}

/** Each names its broker, so that nothing goes to another than the one that was on show. */
const onBroker = z.object({ broker: z.string() });

export const messagesCalls = {
  send: call(onBroker.extend({ message: outgoingShape })).returns<Receipt>(),
  listRetained: call(onBroker.extend({ filter: topicText })).returns<RetainedList>(),
  getRetained: call(onBroker.extend({ topic: topicText })).returns<MessageDetail>(),
  /** The filter is the one that the topics were listed with. */
  removeRetained: call(onBroker.extend({ filter: topicText, topics: z.array(topicText) })).returns<Removal>(),
};
