import { toJsonText } from '../json/value';
import { blankSchema } from '../schema/blank';
import { scriptFile } from '../schema/source';
import { addDocument, addSource, type NewDraft } from './changes';
import type { DraftKind } from './files';
import type { Workspace } from './workspace';

/** What a new draft holds before its first edit. */
export interface Starter {
  kind: DraftKind;
  title: string;
  add(workspace: Workspace, id: string): NewDraft;
}

const script = `function transform(publish, context) {
  // publish.payload is the decoded payload. Change it, or the topic or properties, and return the message.
  return publish;
}
`;

const documentStarter = (kind: 'policy' | 'test', title: string, body: object): Starter => ({
  kind,
  title,
  add: (workspace, id) => addDocument(workspace, kind, id, toJsonText({ id, ...body })),
});

export const firstTestStep = {
  event: { topic: 'example/topic', payload: '{}' },
  expect: { outcome: 'delivered' },
};

export const starters = {
  dataPolicy: documentStarter('policy', 'Data policy', {
    matching: { topicFilter: '#' },
    validation: { validators: [] },
    onSuccess: { pipeline: [] },
    onFailure: { pipeline: [] },
  }),
  behaviorPolicy: documentStarter('policy', 'Behavior policy', {
    matching: { clientIdRegex: '.*' },
    behavior: { id: 'Mqtt.events', arguments: {} },
    onTransitions: [],
  }),
  jsonSchema: {
    kind: 'schema',
    title: 'JSON schema',
    add: (workspace, id) => addSource(workspace, 'schema', id, blankSchema('json', id)),
  },
  script: {
    kind: 'script',
    title: 'Script',
    add: (workspace, id) =>
      addSource(workspace, 'script', id, { settings: {}, files: { [scriptFile]: script } }),
  },
  test: documentStarter('test', 'Test', {
    steps: [firstTestStep],
  }),
} satisfies Record<string, Starter>;
