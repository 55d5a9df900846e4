import type { PolicyFunction } from './function';

export const redirect: PolicyFunction = {
  id: 'Delivery.redirectTo',
  title: 'Redirect',
  help: 'Publishes the message on another topic instead of its own.',
  stepId: 'redirect',
  ends: 'redirect',
  triggers: [],
  arguments: [
    {
      name: 'topic',
      title: 'Topic',
      help: 'Where the message goes. No wildcards.',
      type: 'template',
      required: true,
      initial: 'invalid/${topic}',
    },
    {
      name: 'applyPolicies',
      title: 'Apply policies there',
      help: 'Runs the policies of the new topic too.',
      type: 'boolean',
      required: false,
      initial: false,
    },
  ],
  run: (step, actions) => ({
    kind: 'redirect',
    topic: actions.fill('topic'),
    applyPolicies: step.arguments.applyPolicies === true,
  }),
};
