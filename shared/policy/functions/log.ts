import { asString } from '../../json/value';
import { allTriggers } from '../events';
import type { PolicyFunction } from './function';

export const logLevels = ['TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR'];

export const log: PolicyFunction = {
  id: 'System.log',
  title: 'Log',
  help: "Writes a line to the broker's log.",
  stepId: 'log',
  triggers: allTriggers,
  arguments: [
    {
      name: 'level',
      title: 'Level',
      help: 'Brokers usually hide lines below INFO.',
      type: 'choice',
      choices: logLevels,
      required: true,
      initial: 'WARN',
    },
    {
      name: 'message',
      title: 'Message',
      help: 'The line to write.',
      type: 'template',
      required: true,
      initial: '',
    },
  ],
  run(step, actions) {
    actions.log(asString(step.arguments.level), actions.fill('message'));
    return undefined;
  },
};
