import { edgePaths } from '../../../shared/broker/data-hub-routes';
import { triggers } from '../../../shared/policy/events';
import type { PolicyFunction } from '../../../shared/policy/functions/function';
import { script } from '../../../shared/policy/functions/script';
import { policyFunctions } from '../../../shared/policy/functions/table';
import { variables } from '../../../shared/policy/variables';
import type { Routes } from './route';

/** What only Edge has: its account of itself, here drawn from Sluice's own tables. */

const variableItems = variables.map(({ name, description, kinds }) => ({
  variable: name,
  type: name === 'timestamp' ? 'long' : 'string',
  description,
  policyType: kinds.map((kind) => `${kind.toUpperCase()}_POLICY`),
}));

const describeFunction = (description: PolicyFunction): object => ({
  functionId: description.id,
  metadata: {
    isTerminal: description.ends !== undefined,
    isDataOnly: description.triggers.length === 0,
    hasArguments: description.arguments.length > 0,
    inLicenseAllowed: true,
    supportedEvents: description.triggers.map((trigger) => triggers[trigger].key),
  },
  schema: {
    title: description.title,
    description: description.help,
    type: 'object',
    required: description.arguments.filter(({ required }) => required).map(({ name }) => name),
    properties: Object.fromEntries(
      description.arguments.map(({ name, type, title, help, choices }) => [
        name,
        {
          type: type === 'integer' || type === 'boolean' ? type : 'string',
          title,
          description: help,
          enum: choices,
        },
      ]),
    ),
  },
});

const fixed = (body: object): Routes[string] => ({ GET: () => ({ status: 200, body }) });

export const edgeRoutes: Routes = {
  [edgePaths.configuration]: fixed({ environment: { properties: { version: '(Sluice sandbox)' } } }),
  [edgePaths.capabilities]: fixed({ items: [{ id: 'data-hub', displayName: 'Data Hub' }] }),
  [edgePaths.variables]: fixed({ items: variableItems }),
  [edgePaths.functions]: fixed({
    items: policyFunctions.filter((description) => description !== script).map(describeFunction),
  }),
};
