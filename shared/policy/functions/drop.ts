import type { PolicyFunction } from './function';

export const drop: PolicyFunction = {
  id: 'Mqtt.drop',
  title: 'Drop',
  help: 'Stops the message: no subscriber gets it.',
  stepId: 'drop',
  ends: 'drop',
  triggers: ['publish', 'subscribe'],
  arguments: [
    {
      name: 'reasonString',
      title: 'Reason',
      help: 'Sent back to an MQTT 5 client that publishes with QoS 1 or 2.',
      type: 'template',
      required: false,
    },
  ],
  run: (_step, actions) => ({ kind: 'drop', reason: actions.fill('reasonString') || null }),
};
