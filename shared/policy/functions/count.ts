import { asString } from '../../json/value';
import { allTriggers } from '../events';
import type { PolicyFunction } from './function';

export const count: PolicyFunction = {
  id: 'Metrics.Counter.increment',
  title: 'Count',
  help: "Adds to a counter in the broker's metrics.",
  stepId: 'count',
  triggers: allTriggers,
  arguments: [
    {
      name: 'metricName',
      title: 'Counter',
      help: 'The broker shows it as com.hivemq.data-hub.custom.counters.<name>.',
      type: 'text',
      required: true,
      initial: 'messages',
    },
    {
      name: 'incrementBy',
      title: 'Amount',
      help: 'A whole number; a negative one counts down.',
      type: 'integer',
      required: true,
      initial: 1,
      isAssumed: true,
    },
  ],
  run(step, actions) {
    const { metricName, incrementBy = null } = step.arguments;
    actions.count(asString(metricName), incrementBy === null ? undefined : Number(incrementBy) || 0);
    return undefined;
  },
};
