import { asString } from '../../json/value';
import { asVersion, type Reference, type Step } from '../policy';
import type { ArgumentDescription, PolicyFunction } from './function';

const schemaArguments = (help: string): ArgumentDescription[] => [
  { name: 'schemaId', title: 'Schema', help, type: 'schema', required: true, initial: '' },
  {
    name: 'schemaVersion',
    title: 'Version',
    help: '"latest" follows each new version.',
    type: 'version',
    required: true,
    initial: 'latest',
  },
];

export const schemaOfStep = (step: Pick<Step, 'arguments'>): Reference => ({
  id: asString(step.arguments.schemaId),
  version: asVersion(step.arguments.schemaVersion),
});

export const deserialize: PolicyFunction = {
  id: 'Serdes.deserialize',
  title: 'Deserialize',
  help: 'Decodes the payload, so that scripts can read it.',
  stepId: 'deserialize',
  triggers: [],
  arguments: schemaArguments('The format in which the payload arrives.'),
  run(step, actions) {
    actions.deserialize(schemaOfStep(step));
    return undefined;
  },
};

export const serialize: PolicyFunction = {
  id: 'Serdes.serialize',
  title: 'Serialize',
  help: 'Encodes the decoded payload again, as JSON or Protobuf.',
  stepId: 'serialize',
  triggers: [],
  arguments: schemaArguments('The format in which the payload leaves.'),
  run(step, actions) {
    actions.serialize(schemaOfStep(step));
    return undefined;
  },
};
