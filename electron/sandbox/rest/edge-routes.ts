import { dataHubPath, edgePaths } from '../../../shared/dialects/data-hub/routes';
import { behaviorModels } from '../../../shared/policy/behavior/table';
import { triggers } from '../../../shared/policy/events';
import type { ArgumentDescription, PolicyFunction } from '../../../shared/policy/functions/function';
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

function argumentsSchema(owner: {
  id: string;
  help: string;
  arguments: readonly ArgumentDescription[];
}): object {
  return {
    title: owner.id,
    description: owner.help,
    type: 'object',
    required: owner.arguments.filter(({ required }) => required).map(({ name }) => name),
    properties: Object.fromEntries(
      owner.arguments.map(({ name, type, title, help, choices }) => [
        name,
        {
          type: type === 'integer' || type === 'boolean' ? type : 'string',
          title,
          description: help,
          enum: choices,
          format: type === 'template' ? 'interpolation' : undefined,
        },
      ]),
    ),
  };
}

const metadataOf = (description: PolicyFunction): object => ({
  isTerminal: description.ends !== undefined,
  isDataOnly: description.triggers.length === 0,
  hasArguments: description.arguments.length > 0,
  inLicenseAllowed: true,
  supportedEvents: description.triggers.map((trigger) => triggers[trigger].key),
});

const builtIn = policyFunctions.filter((description) => description !== script);

const modelsSchema = {
  type: 'object',
  required: ['model'],
  properties: { model: { enum: behaviorModels.map(({ id }) => id) } },
  allOf: behaviorModels.map((model) => ({
    if: { properties: { model: { const: model.id } } },
    then: { properties: { arguments: argumentsSchema(model) } },
  })),
};

const fixed = (body: object): Routes[string] => ({ GET: () => ({ status: 200, body }) });

export const edgeRoutes: Routes = {
  [edgePaths.configuration]: fixed({ environment: { properties: { version: '(Sluice sandbox)' } } }),
  [edgePaths.capabilities]: fixed({ items: [{ id: 'data-hub', displayName: 'Data Hub' }] }),
  [edgePaths.variables]: fixed({ items: variableItems }),
  [edgePaths.functions]: fixed({
    items: builtIn.map((each) => ({
      functionId: each.id,
      metadata: metadataOf(each),
      schema: argumentsSchema(each),
    })),
  }),
  [`${dataHubPath}/functions`]: fixed({
    anyOf: builtIn.map((each) => ({ ...argumentsSchema(each), metaData: metadataOf(each) })),
  }),
  [`${dataHubPath}/fsm`]: fixed(modelsSchema),
};
