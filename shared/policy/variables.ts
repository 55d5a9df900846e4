import type { PolicyKind } from './policy';

export interface Variable {
  name: string;
  description: string;
  /** The kinds of policy in which it has a value. */
  kinds: readonly PolicyKind[];
  example: string;
}

export const variables: readonly Variable[] = [
  {
    name: 'clientId',
    description: 'The id of the MQTT client',
    kinds: ['data', 'behavior'],
    example: 'truck-7',
  },
  { name: 'topic', description: 'The topic of the message', kinds: ['data'], example: 'vehicles/7/gps' },
  {
    name: 'validationResult',
    description: 'What the validators found, as free text',
    kinds: ['data'],
    example: 'latitude is 120, above the maximum of 90',
  },
  { name: 'policyId', description: 'The id of this policy', kinds: ['data', 'behavior'], example: 'gps' },
  {
    name: 'timestamp',
    description: 'The time now, in milliseconds since 1970',
    kinds: ['data', 'behavior'],
    example: '1767225600000',
  },
  {
    name: 'fromState',
    description: 'The state that the client leaves',
    kinds: ['behavior'],
    example: 'Connected',
  },
  {
    name: 'toState',
    description: 'The state that the client enters',
    kinds: ['behavior'],
    example: 'Publishing',
  },
  {
    name: 'triggerEvent',
    description: 'The event that caused the transition',
    kinds: ['behavior'],
    example: 'MQTT - Inbound PUBLISH',
  },
];

export const variablesFor = (kind: PolicyKind): Variable[] =>
  variables.filter((variable) => variable.kinds.includes(kind));

/** The value of each variable at one step. */
export type VariableValues = Readonly<Record<string, string>>;
