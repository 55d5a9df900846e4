import { samePayload } from '../../mqtt/message';
import {
  connected,
  connecting,
  disconnected,
  initial,
  violated,
  type BehaviorModel,
  type Transition,
} from './model';

const repeats: Transition['guard'] = {
  label: 'same as the last',
  holds: ({ history: { lastPublish }, message }) =>
    !!lastPublish &&
    message?.topic === lastPublish.topic &&
    samePayload(message.payload, lastPublish.payload),
};

const repeatedEarlier: Transition['guard'] = {
  label: 'after any duplicate',
  holds: ({ history }) => history.statesSeen.includes('Duplicated'),
};

export const publishDuplicate: BehaviorModel = {
  id: 'Publish.duplicate',
  title: 'Duplicate messages',
  help: 'Notices when a client publishes the same topic and payload twice in a row.',
  arguments: [],
  states: [
    initial,
    connected,
    { name: 'NotDuplicated', type: 'INTERMEDIATE', help: 'The last message differed from the one before.' },
    { name: 'Duplicated', type: 'INTERMEDIATE', help: 'The last message repeated the one before.' },
    violated,
    disconnected,
  ],
  transitions: [
    connecting,
    { from: 'Connected', event: 'publish', to: 'NotDuplicated' },
    ...['NotDuplicated', 'Duplicated'].flatMap((from): Transition[] => [
      { from, event: 'publish', to: 'Duplicated', guard: repeats },
      { from, event: 'publish', to: 'NotDuplicated', assumption: 'duplicate-topic' },
    ]),
    { from: 'Duplicated', event: 'close', to: 'Violated' },
    { from: 'NotDuplicated', event: 'close', to: 'Violated', guard: repeatedEarlier },
    { from: 'NotDuplicated', event: 'close', to: 'Disconnected' },
    { from: 'Connected', event: 'close', to: 'Disconnected' },
  ],
};
