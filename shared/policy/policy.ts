import type { JsonPath } from '../json/pointer';
import { asArray, asObject, asString, type Json, type JsonObject } from '../json/value';
import { allTriggers, triggers, type Trigger } from './events';

/**
 * A read-only view of a policy document, the broker's own REST body. Reading never fails: what is missing or
 * of the wrong type reads as empty. Each part knows its path, so that edits, problems and traces can all
 * name the same place in the document.
 */

export type PolicyKind = 'data' | 'behavior';

/** A schema or script, and its version: a number as text, or `latest`. */
export interface Reference {
  id: string;
  version: string;
}

export interface Step {
  path: JsonPath;
  id: string;
  functionId: string;
  arguments: JsonObject;
  branches: Branch[];
}

export interface Pipeline {
  /** The path of the array of steps, whether or not the document has it yet. */
  path: JsonPath;
  steps: Step[];
}

export interface Branch extends Pipeline {
  id: string;
}

export interface SchemaUse extends Reference {
  path: JsonPath;
}

export interface Validator {
  path: JsonPath;
  strategy: 'ALL_OF' | 'ANY_OF';
  schemas: SchemaUse[];
}

export interface DataPolicy {
  kind: 'data';
  id: string;
  document: JsonObject;
  topicFilter: string;
  validators: Validator[];
  onSuccess: Pipeline;
  onFailure: Pipeline;
}

export interface Reaction extends Pipeline {
  trigger: Trigger;
}

/** One entry of `onTransitions`. Its states are names or `Any.*` filters. */
export interface TransitionRule {
  path: JsonPath;
  fromState: string;
  toState: string;
  reactions: Reaction[];
}

export interface BehaviorPolicy {
  kind: 'behavior';
  id: string;
  document: JsonObject;
  clientIdRegex: string;
  modelId: string;
  modelArguments: JsonObject;
  /** The schemas named for `publish` and `will` payloads. */
  deserialization: SchemaUse[];
  rules: TransitionRule[];
}

export type Policy = DataPolicy | BehaviorPolicy;

/** Versions are strings, but a number is a slip whose meaning is plain. */
export const asVersion = (value: Json | undefined): string =>
  typeof value === 'number' ? String(value) : asString(value);

function readPipeline(holder: Json | undefined, holderPath: JsonPath): Pipeline {
  const path = [...holderPath, 'pipeline'];
  const steps = asArray(asObject(holder).pipeline).map((value, index): Step => {
    const step = asObject(value);
    return {
      path: [...path, index],
      id: asString(step.id),
      functionId: asString(step.functionId),
      arguments: asObject(step.arguments),
      branches: asArray(step.onBranch).map((branch, branchIndex) => ({
        id: asString(asObject(branch).branchId),
        ...readPipeline(branch, [...path, index, 'onBranch', branchIndex]),
      })),
    };
  });
  return { path, steps };
}

function readSchemaUse(value: Json | undefined, path: JsonPath): SchemaUse {
  const use = asObject(value);
  return { path, id: asString(use.schemaId), version: asVersion(use.version) };
}

function readDataPolicy(document: JsonObject): DataPolicy {
  const validators = asArray(asObject(document.validation).validators).map((value, index): Validator => {
    const path = ['validation', 'validators', index];
    const settings = asObject(asObject(value).arguments);
    return {
      path,
      strategy: settings.strategy === 'ANY_OF' ? 'ANY_OF' : 'ALL_OF',
      schemas: asArray(settings.schemas).map((use, at) =>
        readSchemaUse(use, [...path, 'arguments', 'schemas', at]),
      ),
    };
  });
  return {
    kind: 'data',
    id: asString(document.id),
    document,
    topicFilter: asString(asObject(document.matching).topicFilter),
    validators,
    onSuccess: readPipeline(document.onSuccess, ['onSuccess']),
    onFailure: readPipeline(document.onFailure, ['onFailure']),
  };
}

function readBehaviorPolicy(document: JsonObject): BehaviorPolicy {
  const rules = asArray(document.onTransitions).map((value, index): TransitionRule => {
    const rule = asObject(value);
    const path = ['onTransitions', index];
    return {
      path,
      fromState: asString(rule.fromState),
      toState: asString(rule.toState),
      reactions: allTriggers.flatMap((trigger) => {
        const { key } = triggers[trigger];
        return rule[key] ? { trigger, ...readPipeline(rule[key], [...path, key]) } : [];
      }),
    };
  });
  return {
    kind: 'behavior',
    id: asString(document.id),
    document,
    clientIdRegex: asString(asObject(document.matching).clientIdRegex),
    modelId: asString(asObject(document.behavior).id),
    modelArguments: asObject(asObject(document.behavior).arguments),
    deserialization: ['publish', 'will'].flatMap((key) => {
      const { schema } = asObject(asObject(document.deserialization)[key]);
      return schema ? readSchemaUse(schema, ['deserialization', key, 'schema']) : [];
    }),
    rules,
  };
}

export function readPolicy(document: JsonObject): Policy {
  const matching = asObject(document.matching);
  const isBehavior =
    !('topicFilter' in matching) &&
    ('clientIdRegex' in matching || 'behavior' in document || 'onTransitions' in document);
  return isBehavior ? readBehaviorPolicy(document) : readDataPolicy(document);
}

/** A policy's own pipelines, without those of script branches. */
export function pipelinesOf(policy: Policy): Pipeline[] {
  return policy.kind === 'data'
    ? [policy.onSuccess, policy.onFailure]
    : policy.rules.flatMap((rule) => rule.reactions);
}

/** Every step of a policy, those in script branches too. */
export function stepsOf(policy: Policy): Step[] {
  const found: Step[] = [];
  function visit({ steps }: Pipeline): void {
    for (const step of steps) {
      found.push(step);
      step.branches.forEach(visit);
    }
  }
  pipelinesOf(policy).forEach(visit);
  return found;
}
