import type { Reference } from '../policy';
import type { PolicyFunction } from './function';

const prefix = 'fn:';

export const scriptFunctionId = ({ id, version }: Reference): string => `${prefix}${id}:${version}`;

/** The script that a `fn:<id>:<version>` names. The version is empty where it was left out. */
export function scriptOf(functionId: string): Reference {
  const colon = functionId.indexOf(':', prefix.length);
  return colon === -1
    ? { id: functionId.slice(prefix.length), version: '' }
    : { id: functionId.slice(prefix.length, colon), version: functionId.slice(colon + 1) };
}

export const script: PolicyFunction = {
  id: prefix,
  title: 'Script',
  help: 'Transforms the decoded message with JavaScript. Its arguments are free-form.',
  stepId: 'transform',
  triggers: [],
  arguments: [],
  run: (step, actions) => actions.transform(scriptOf(step.functionId)),
};
