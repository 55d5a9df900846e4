import type { Vocabulary } from '../../../shared/check/vocabulary';
import { stateFilters } from '../../../shared/policy/behavior/model';
import { behaviorModels } from '../../../shared/policy/behavior/table';
import { newStep, newValidator } from '../../../shared/policy/edits/new-items';
import { allTriggers, triggers, type Trigger } from '../../../shared/policy/events';
import type { ArgumentDescription, PolicyFunction } from '../../../shared/policy/functions/function';
import { script, scriptFunctionId } from '../../../shared/policy/functions/script';
import type { PolicyKind } from '../../../shared/policy/policy';

/** The JSON Schema behind completion and hover in the JSON view. It validates nothing: the checks do that. */

export interface Names extends Vocabulary {
  schemaIds: readonly string[];
  scriptIds: readonly string[];
}

const object = (properties: Record<string, object>, description?: string): object => ({
  type: 'object',
  description,
  properties,
});
const list = (items: object): object => ({ type: 'array', items });
const text = (description: string, examples?: readonly string[]): object => ({
  type: 'string',
  description,
  examples,
});
const version = text('A version number as text, or "latest".', ['latest']);
const when = (key: string, value: string, then: Record<string, object>): object => ({
  if: { required: [key], properties: { [key]: { const: value } } },
  then: { properties: then },
});

function argumentsSchema(described: readonly ArgumentDescription[], { variables, schemaIds }: Names): object {
  const schemaOf = ({ type, help, choices, initial }: ArgumentDescription): object => {
    if (type === 'integer' || type === 'boolean') return { type, description: help, default: initial };
    if (type === 'template')
      return text(`${help} Variables: ${variables.map(({ name }) => `\${${name}}`).join(', ')}`);
    return type === 'version' ? version : text(help, type === 'schema' ? schemaIds : choices);
  };
  return object(Object.fromEntries(described.map((argument) => [argument.name, schemaOf(argument)])));
}

// In a snippet, $ starts a placeholder.
const snippet = (label: string, description: string, body: object): object => ({
  label,
  description,
  bodyText: JSON.stringify(body, null, '\t').replaceAll('$', '\\$'),
});

function pipelineSchema(names: Names, description: string, trigger?: Trigger): object {
  const functions = names.functions.filter((each) => !trigger || each.triggers.includes(trigger));
  const idsOf = ({ id }: PolicyFunction): string[] =>
    id === script.id
      ? names.scriptIds.map((scriptId) => scriptFunctionId({ id: scriptId, version: 'latest' }))
      : [id];
  const offered = functions.flatMap((each) => idsOf(each).map((id) => ({ id, help: each.help })));
  const branch = object({
    branchId: text('The name that the script uses for it.'),
    pipeline: { $ref: '#/properties/onSuccess/properties/pipeline' },
  });
  const step = {
    ...object({
      id: text('Unique in its pipeline.'),
      functionId: {
        type: 'string',
        enum: offered.map(({ id }) => id),
        enumDescriptions: offered.map(({ help }) => help),
      },
      arguments: { type: 'object' },
      ...(!trigger && { onBranch: list(branch) }),
    }),
    allOf: functions.map((each) =>
      when('functionId', each.id, { arguments: argumentsSchema(each.arguments, names) }),
    ),
    defaultSnippets: functions.map((each) => snippet(each.title, each.help, newStep(each, {}))),
  };
  return object({ pipeline: list(step) }, description);
}

const schemaUse = ({ schemaIds }: Names): object =>
  object({ schemaId: text("A schema's id.", schemaIds), version });

function dataProperties(names: Names): Record<string, object> {
  const validator = {
    ...object({
      type: { enum: ['schema'] },
      arguments: object({
        strategy: {
          enum: ['ALL_OF', 'ANY_OF'],
          enumDescriptions: ['Every schema must match.', 'One must match.'],
        },
        schemas: list(schemaUse(names)),
      }),
    }),
    defaultSnippets: [snippet('Validate', 'Checks the payload against a schema.', newValidator(''))],
  };
  return {
    matching: object({ topicFilter: text('+ stands for one level, # for all that follow.') }),
    validation: object({ validators: list(validator) }, 'A message is valid if all validators pass.'),
    onSuccess: pipelineSchema(names, 'Runs on a valid message.'),
    onFailure: pipelineSchema(
      names,
      'Runs on an invalid message, which is delivered unless a step stops it.',
    ),
  };
}

function behaviorProperties(names: Names): Record<string, object> {
  const states = new Set(behaviorModels.flatMap((model) => model.states.map(({ name }) => name)));
  const state = text("One of the model's states, or a wildcard.", [...states, ...stateFilters]);
  const payload = object({ schema: schemaUse(names) });
  const reactions = allTriggers.map((trigger): [string, object] => [
    triggers[trigger].key,
    pipelineSchema(names, triggers[trigger].title, trigger),
  ]);
  return {
    matching: object({
      clientIdRegex: text('A Java regular expression that must match the whole client id.'),
    }),
    behavior: {
      ...object({
        id: {
          enum: behaviorModels.map(({ id }) => id),
          enumDescriptions: behaviorModels.map(({ help }) => help),
        },
        arguments: { type: 'object' },
      }),
      allOf: behaviorModels.map((model) =>
        when('id', model.id, { arguments: argumentsSchema(model.arguments, names) }),
      ),
    },
    deserialization: object({ publish: payload, will: payload }),
    onTransitions: list(object({ fromState: state, toState: state, ...Object.fromEntries(reactions) })),
  };
}

export const completionSchema = (kind: PolicyKind, names: Names): object =>
  object({
    id: text("The policy's id on the broker."),
    ...(kind === 'data' ? dataProperties(names) : behaviorProperties(names)),
  });
