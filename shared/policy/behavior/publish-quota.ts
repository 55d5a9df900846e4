import type { JsonObject } from '../../json/value';
import {
  connected,
  connecting,
  disconnected,
  initial,
  violated,
  type BehaviorModel,
  type Transition,
} from './model';

const unlimited = -1;
const guessed = { assumption: 'quota-transitions' } as const;

const quotaOf = ({ minPublishes, maxPublishes }: JsonObject): { min: number; max: number } => ({
  min: Number(minPublishes ?? 0),
  max: Number(maxPublishes ?? unlimited),
});

const overMaximum: Transition['guard'] = {
  label: 'over the maximum',
  holds({ history, modelArguments }) {
    const { max } = quotaOf(modelArguments);
    return max !== unlimited && history.publishCount >= max;
  },
};

const underMinimum: Transition['guard'] = {
  label: 'under the minimum',
  holds: ({ history, modelArguments }) => history.publishCount < quotaOf(modelArguments).min,
};

export const publishQuota: BehaviorModel = {
  id: 'Publish.quota',
  title: 'Publish quota',
  help: 'Counts the messages of each connection against a minimum and a maximum.',
  arguments: [
    {
      name: 'minPublishes',
      title: 'Minimum',
      help: 'A client that leaves with fewer messages violates the quota.',
      type: 'integer',
      minimum: 0,
      required: false,
      initial: 0,
    },
    {
      name: 'maxPublishes',
      title: 'Maximum',
      help: 'The message after this many violates the quota. -1 sets no limit.',
      type: 'integer',
      minimum: unlimited,
      required: false,
      initial: 100,
    },
  ],
  argumentsFault(modelArguments) {
    if (modelArguments.minPublishes === undefined && modelArguments.maxPublishes === undefined) {
      return 'Give minPublishes, maxPublishes or both.';
    }
    const { min, max } = quotaOf(modelArguments);
    return max >= 0 && max < min ? `maxPublishes is ${max}, below minPublishes of ${min}.` : undefined;
  },
  states: [
    initial,
    connected,
    { name: 'Publishing', type: 'INTERMEDIATE', help: 'The client has published, within its maximum.' },
    violated,
    disconnected,
  ],
  transitions: [
    connecting,
    ...['Connected', 'Publishing'].flatMap((from): Transition[] => [
      { from, event: 'publish', to: 'Violated', guard: overMaximum, ...(from === 'Connected' && guessed) },
      { from, event: 'publish', to: 'Publishing' },
      { from, event: 'close', to: 'Violated', guard: underMinimum },
      { from, event: 'close', to: 'Disconnected', ...(from === 'Publishing' && guessed) },
    ]),
  ],
};
