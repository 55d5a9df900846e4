import type { PolicyFunction } from './function';

export const disconnect: PolicyFunction = {
  id: 'Mqtt.disconnect',
  title: 'Disconnect',
  help: "Stops the message and closes the client's connection.",
  stepId: 'disconnect',
  ends: 'disconnect',
  triggers: ['connect', 'publish', 'subscribe'],
  arguments: [],
  run: () => ({ kind: 'disconnect' }),
};
