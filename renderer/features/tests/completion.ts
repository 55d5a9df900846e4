import { eventTypes } from '../../../shared/policy/events';

/** Completion and hover for a test's JSON. `readTest` is what judges it. */

const text = (description: string): object => ({ type: 'string', description });
const listOf = (description: string, properties: object): object => ({
  type: 'array',
  description,
  items: { type: 'object', properties },
});

const message = {
  topic: text('The topic.'),
  payload: text('The payload, as text.'),
  payloadBase64: text('The payload, where it is not text.'),
  qos: { enum: [0, 1, 2] },
  retain: { type: 'boolean' },
  userProperties: listOf('MQTT 5 user properties.', { name: { type: 'string' }, value: { type: 'string' } }),
};

export const testSchema = {
  type: 'object',
  properties: {
    id: text("The test's name."),
    steps: listOf('Events in order, each with what is expected of it.', {
      event: {
        type: 'object',
        properties: {
          event: { enum: eventTypes, description: 'publish, if left out.' },
          ...message,
          encodeWith: text('A Protobuf schema, as id or id@version, that turns the JSON payload into bytes.'),
          clientId: text('client-1, if left out.'),
          timestamp: { type: ['number', 'string'], description: 'The start of 2026 in UTC, if left out.' },
        },
      },
      expect: {
        type: 'object',
        description: 'Only the fields that are here are compared.',
        properties: {
          outcome: { enum: ['delivered', 'dropped', 'disconnected', 'undecided'] },
          reason: { type: ['string', 'null'], description: "A drop's reason string." },
          policies: listOf('The policies that ran, in order.', {
            id: { type: 'string' },
            valid: { type: 'boolean' },
            state: { type: 'string' },
          }),
          published: listOf('The messages that subscribers get.', {
            ...message,
            json: { description: 'The payload as JSON, in any key order.' },
          }),
          logs: listOf('The log lines.', { level: { type: 'string' }, message: { type: 'string' } }),
          counters: { type: 'object', description: 'All increments, by counter.' },
        },
      },
    }),
  },
};
