import type { PolicyFunction } from './function';

export const addUserProperty: PolicyFunction = {
  id: 'Mqtt.UserProperties.add',
  title: 'Add user property',
  help: 'Tags the message with an MQTT 5 user property.',
  stepId: 'tag',
  triggers: ['connect', 'publish', 'subscribe', 'disconnect'],
  arguments: [
    {
      name: 'name',
      title: 'Name',
      help: 'A message may carry the same name more than once.',
      type: 'template',
      required: true,
      initial: 'checked-by',
    },
    {
      name: 'value',
      title: 'Value',
      help: 'Only MQTT 5 subscribers see it.',
      type: 'template',
      required: true,
      initial: '${policyId}',
    },
  ],
  run(_step, actions) {
    actions.addUserProperty({ name: actions.fill('name'), value: actions.fill('value') });
    return undefined;
  },
};
