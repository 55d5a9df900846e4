import { toJsonText, type JsonObject } from '../json/value';
import { newStep, newValidator, type DefaultReferences } from '../policy/edits/new-items';
import { logInvalid } from '../policy/edits/on-failure';
import { triggers, type EventType } from '../policy/events';
import { addUserProperty } from '../policy/functions/add-user-property';
import { count } from '../policy/functions/count';
import { disconnect } from '../policy/functions/disconnect';
import { drop } from '../policy/functions/drop';
import { log } from '../policy/functions/log';
import { redirect } from '../policy/functions/redirect';
import { script } from '../policy/functions/script';
import { deserialize, serialize } from '../policy/functions/serdes';
import type { PolicyKind } from '../policy/policy';
import { addDocument, type NewDraft } from './changes';
import { starters } from './starters';
import { findDraft, type Workspace } from './workspace';

/** Whole policies for the usual jobs. */

export interface TemplateChoices extends DefaultReferences {
  /** The topic filter, or the client id pattern. */
  matching: string;
}

export interface PolicyTemplate {
  /** Suggested for the new policy. */
  id: string;
  title: string;
  help: string;
  kind: PolicyKind;
  usesScript?: boolean;
  /** All of the policy but its id. */
  body(choices: TemplateChoices): JsonObject;
}

const logs = (message: string): JsonObject => newStep(log, {}, { message });
const counts = (metricName: string): JsonObject => newStep(count, {}, { metricName });
const tags = (name: string, value: string): JsonObject => newStep(addUserProperty, {}, { name, value });

const logAndDrop = [logInvalid, newStep(drop, {}, { reasonString: '${validationResult}' })];

const validating = (
  { matching, schemaId }: TemplateChoices,
  valid: JsonObject[],
  invalid: JsonObject[],
): JsonObject => ({
  matching: { topicFilter: matching },
  validation: { validators: [newValidator(schemaId)] },
  onSuccess: { pipeline: valid },
  onFailure: { pipeline: invalid },
});

export const validateAndDrop = (choices: TemplateChoices): JsonObject => validating(choices, [], logAndDrop);

const on = (event: EventType, toState: string, pipeline: JsonObject[]): JsonObject => ({
  fromState: 'Any.*',
  toState,
  [triggers[event].key]: { pipeline },
});

export const templates: readonly PolicyTemplate[] = [
  {
    id: 'validate',
    title: 'Validate and drop',
    help: 'Logs an invalid message, and stops it.',
    kind: 'data',
    body: validateAndDrop,
  },
  {
    id: 'dead-letter',
    title: 'Dead-letter topic',
    help: 'Moves an invalid message to dead-letter/…, with the reason attached.',
    kind: 'data',
    body: (choices) =>
      validating(
        choices,
        [],
        [tags('reason', '${validationResult}'), newStep(redirect, {}, { topic: 'dead-letter/${topic}' })],
      ),
  },
  {
    id: 'tag-and-count',
    title: 'Tag and count',
    help: 'Stops nothing. Marks and counts each message as valid or invalid.',
    kind: 'data',
    body: (choices) =>
      validating(
        choices,
        [tags('valid', 'true'), counts('valid')],
        [tags('valid', 'false'), counts('invalid')],
      ),
  },
  {
    id: 'transform',
    title: 'Transform',
    help: 'Runs a script on each valid message, and drops the others.',
    kind: 'data',
    usesScript: true,
    body: (choices) =>
      validating(
        choices,
        [deserialize, script, serialize].map((each) => newStep(each, choices)),
        logAndDrop,
      ),
  },
  {
    id: 'publish-quota',
    title: 'Publish quota',
    help: 'Disconnects a client at its 101st message on one connection.',
    kind: 'behavior',
    body: ({ matching }) => ({
      matching: { clientIdRegex: matching },
      behavior: { id: 'Publish.quota', arguments: { minPublishes: 0, maxPublishes: 100 } },
      onTransitions: [
        on('publish', 'Violated', [logs('${clientId} went over its quota'), newStep(disconnect, {})]),
      ],
    }),
  },
  {
    id: 'duplicate-guard',
    title: 'Duplicate guard',
    help: 'Drops a message that repeats the one before it.',
    kind: 'behavior',
    body: ({ matching }) => ({
      matching: { clientIdRegex: matching },
      behavior: { id: 'Publish.duplicate', arguments: {} },
      onTransitions: [
        on('publish', 'Duplicated', [
          counts('duplicates'),
          newStep(drop, {}, { reasonString: 'Same as the last message' }),
        ]),
        on('close', 'Violated', [logs('${clientId} sent duplicates before it left')]),
      ],
    }),
  },
];

/** The new policy, and a starter for each schema or script that it names and the workspace lacks. */
export function addFromTemplate(
  workspace: Workspace,
  template: PolicyTemplate,
  id: string,
  choices: TemplateChoices,
): NewDraft {
  const { key, changes } = addDocument(
    workspace,
    'policy',
    id,
    toJsonText({ id, ...template.body(choices) }),
  );
  const { schemaId, scriptId } = choices;
  if (template.kind === 'data' && !findDraft(workspace, 'schema', schemaId))
    changes.push(...starters.jsonSchema.add(workspace, schemaId).changes);
  if (template.usesScript && !findDraft(workspace, 'script', scriptId))
    changes.push(...starters.script.add(workspace, scriptId).changes);
  return { key, changes };
}
