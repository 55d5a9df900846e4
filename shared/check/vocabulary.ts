import { z } from 'zod';
import { fromPointer, valueAt } from '../json/pointer';
import { asArray, asObject, asString, type Json, type JsonObject } from '../json/value';
import { allTriggers, triggers } from '../policy/events';
import type { ArgumentDescription, PolicyFunction } from '../policy/functions/function';
import { script } from '../policy/functions/script';
import { functionOf, policyFunctions } from '../policy/functions/table';
import type { PolicyKind } from '../policy/policy';
import { splitTemplate } from '../policy/template';
import { variables, variablesFor, type Variable } from '../policy/variables';
import type { Problem } from '../problem';
import type { Workspace } from '../workspace/workspace';

/** The variables and functions that an Edge broker says it has. Both lists are empty for an older one. */
export const brokerVocabulary = z.object({
  variables: z.array(
    z.object({ name: z.string(), description: z.string(), kinds: z.array(z.enum(['data', 'behavior'])) }),
  ),
  functions: z.array(
    z.object({
      id: z.string(),
      terminal: z.boolean(),
      dataOnly: z.boolean(),
      /** False if the broker's licence does not cover it. */
      licensed: z.boolean(),
      /** The event keys on which a behavior policy may use it. */
      events: z.array(z.string()),
      /** The JSON Schema of its arguments. */
      schema: z.custom<JsonObject>((value) => typeof value === 'object' && value !== null),
    }),
  ),
});
export type BrokerVocabulary = z.infer<typeof brokerVocabulary>;

/** The variables and functions that the designer offers in one kind of policy. */
export interface Vocabulary {
  variables: readonly Variable[];
  functions: readonly PolicyFunction[];
}

function describeArgument(name: string, schema: JsonObject, required: boolean): ArgumentDescription | [] {
  const choices = asArray(schema.enum).map(asString);
  const isTemplate = schema.format === 'interpolation';
  const types = new Map<Json | undefined, ArgumentDescription['type']>([
    ['string', choices.length > 0 ? 'choice' : isTemplate ? 'template' : 'text'],
    ['integer', 'integer'],
    ['number', 'integer'],
    ['boolean', 'boolean'],
  ]);
  const type = types.get(schema.type);
  // Lists and objects have no field, and are typed in the JSON view.
  if (!type) return [];
  const initial = schema.default ?? (type === 'boolean' ? false : choices[0]);
  const [title, help] = [asString(schema.title) || name, asString(schema.description)];
  return { name, title, help, type, required, choices, initial: required ? initial : undefined };
}

function describeFunction({
  id,
  dataOnly,
  events,
  schema,
}: BrokerVocabulary['functions'][0]): PolicyFunction {
  return {
    id,
    title: asString(schema.title) || id,
    help: `${asString(schema.description)} Only the broker can run it.`.trim(),
    stepId: /[A-Za-z]\w*$/.exec(id)?.[0] ?? 'step',
    arguments: Object.entries(asObject(schema.properties)).flatMap(([name, each]) =>
      describeArgument(name, asObject(each), asArray(schema.required).includes(name)),
    ),
    triggers: allTriggers.filter(
      (each) => !dataOnly && (events.length === 0 || events.includes(triggers[each].key)),
    ),
    run: () => undefined,
  };
}

/** The broker says what exists. What Sluice knows as well keeps its own form, which is the better one. */
export function vocabularyFor(kind: PolicyKind, broker?: BrokerVocabulary): Vocabulary {
  const licensed = broker?.functions.filter((each) => each.licensed) ?? [];
  const isListed = (own: PolicyFunction): boolean =>
    own === script || licensed.some(({ id }) => id === own.id);
  return {
    variables: broker?.variables.length
      ? broker.variables
          .filter(({ kinds }) => kinds.includes(kind))
          .map((each) => ({
            ...each,
            example: variables.find(({ name }) => name === each.name)?.example ?? `‹${each.name}›`,
          }))
      : variablesFor(kind),
    functions: broker?.functions.length
      ? [
          ...policyFunctions.filter(isListed),
          ...licensed.filter(({ id }) => !functionOf(id)).map(describeFunction),
        ]
      : policyFunctions,
  };
}

/** Whether a problem only says that Sluice does not know a variable which this broker has. */
export function isKnownToBroker(problem: Problem, workspace: Workspace, broker?: BrokerVocabulary): boolean {
  if (!broker || !['unknown-variable', 'variable-out-of-context'].includes(problem.code)) return false;
  const draft = workspace.drafts.get(problem.file);
  const policy = draft?.kind === 'policy' ? draft.policy : undefined;
  if (!policy) return false;
  return splitTemplate(asString(valueAt(policy.document, fromPointer(problem.path)))).every(
    (part) =>
      'text' in part ||
      broker.variables.some(({ name, kinds }) => name === part.variable && kinds.includes(policy.kind)),
  );
}
