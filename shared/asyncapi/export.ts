import { Failure, messageOf } from '../failure';
import { requireJson } from '../json/parse';
import type { Json, JsonObject } from '../json/value';
import { filterFault } from '../mqtt/topic';
import { freeId } from '../policy/id';
import type { DataPolicy, Reference } from '../policy/policy';
import { bundleText } from '../schema/bundle';
import { defaultDraft, draftOf, isLegacy } from '../schema/json-schema/drafts';
import { hideLongNumbers } from '../schema/json-schema/long-numbers';
import { formatOf, pickVersion, type Source } from '../schema/source';
import { countOf, listOf } from '../text/wording';
import { policySetOf } from '../workspace/policy-set';
import { nameOfWorkspace, type Workspace } from '../workspace/workspace';
import { addressOf } from './address';
import { copySchema } from './copy-schema';
import { toDraft7 } from './keywords';
import type { DocumentFile } from './references';

/** A workspace as an AsyncAPI 3.0 document: a channel for each topic filter, with the schemas as its messages. */

export interface Exported {
  /** With long numbers hidden. */
  document: JsonObject;
  exported: { kind: 'policy' | 'schema'; id: string }[];
  /** Sentences about what it cannot express. */
  notes: string[];
}

/** A payload that a saved test shows to be valid under one policy, by these schemas. */
export interface Example {
  policyId: string;
  schemaIds: string[];
  payload: Json;
}

const maxExamples = 5;
const keyOf = (id: string): string => id.replace(/[^\w.-]+/g, '_') || 'unnamed';
const refTo = (...path: string[]): JsonObject => ({ $ref: `#/${path.join('/')}` });

function draft7Of(
  source: Source,
  workspace: Workspace,
  key: string,
  note: (text: string) => void,
): JsonObject {
  const text = bundleText(source, policySetOf(workspace).schemas);
  requireJson(text, 'It is not JSON');
  const value = JSON.parse(hideLongNumbers(text)) as Json;
  const file: DocumentFile = {
    name: key,
    value,
    open() {
      throw new Failure('it is no schema of this workspace');
    },
  };
  const draft = draftOf(value) ?? defaultDraft;
  if (source.settings.assertFormats === true) note(`${key} asserts formats, which the document cannot say.`);
  return copySchema(
    { value, file, name: key },
    {
      at: `#/components/schemas/${key}`,
      keepsSiblings: !isLegacy(draft),
      convert: (schema) =>
        toDraft7(schema, draft, (keyword) => note(`${key} loses "${keyword}", which draft 7 does not have.`)),
      widen: (clause) => note(`In ${key}, ${clause}, so anything is allowed in its place.`),
    },
  );
}

function protobufMessageOf({ files, settings }: Source): JsonObject {
  const [[name, text] = [], another] = Object.entries(files).filter(([file]) => /\.(proto|desc)$/.test(file));
  if (!name?.endsWith('.proto') || another)
    throw new Failure('only a Protobuf schema that is one .proto text can be written');
  const version = /^\s*syntax\s*=\s*["']proto3/m.test(text ?? '') ? 3 : 2;
  return {
    contentType: 'application/x-protobuf',
    payload: { schemaFormat: `application/vnd.google.protobuf;version=${version}`, schema: text },
    'x-message-type': settings.messageType,
    'x-allow-unknown-fields': settings.allowUnknownFields === true,
  };
}

function lossesOf(workspace: Workspace, used: ReadonlySet<string>): string[] {
  const { policies, scripts, schemas } = policySetOf(workspace);
  const ids = (kind: string, keep: (policy: DataPolicy) => boolean = () => true): string[] =>
    policies.flatMap((policy) =>
      policy.kind === kind && (policy.kind !== 'data' || keep(policy)) ? policy.id : [],
    );
  const some = (all: string[]): string =>
    listOf(all.length > 8 ? [...all.slice(0, 7), `${all.length - 7} more`] : all);
  const losses: [string[], string][] = [
    [
      ids('data', ({ onSuccess, onFailure }) => onSuccess.steps.length + onFailure.steps.length > 0),
      'the pipelines of',
    ],
    [ids('behavior'), 'behavior policies:'],
    [[...scripts.keys()], 'scripts:'],
    [[...schemas.keys()].filter((id) => !used.has(id)), 'schemas that no data policy validates with:'],
  ];
  return losses.flatMap(([all, what]) =>
    all.length > 0 ? `The document has no place for ${what} ${some(all)}.` : [],
  );
}

export function toAsyncApi(workspace: Workspace, version: string, examples: readonly Example[]): Exported {
  const set = policySetOf(workspace);
  const notes = new Set<string>();
  const [channels, operations, messages, schemas] = [1, 2, 3, 4].map(() => new Map<string, JsonObject>()) as [
    Map<string, JsonObject>,
    Map<string, JsonObject>,
    Map<string, JsonObject>,
    Map<string, JsonObject>,
  ];
  const keys = new Map<Source, string>();
  const used = new Set<string>();

  /** Gives its key among the components. Throws a Failure. */
  function addSchema({ id, version: wanted }: Reference): string {
    const found = pickVersion(set.schemas.get(id), wanted);
    if (!found) throw new Failure(`there is no schema ${id} of version ${wanted}`);
    const { source, number } = found;
    const known = keys.get(source);
    if (known !== undefined) return known;
    const isLatest = number === set.schemas.get(id)?.at(-1)?.number;
    const key = freeId(keyOf(isLatest ? id : `${id}.v${number}`), (each) => messages.has(each));
    if (formatOf(source) === 'protobuf') messages.set(key, protobufMessageOf(source));
    else if (formatOf(source) !== 'json') throw new Failure(`Data Hub does not validate with ${id}`);
    else {
      schemas.set(
        key,
        draft7Of(source, workspace, key, (text) => notes.add(text)),
      );
      messages.set(key, { payload: refTo('components', 'schemas', key) });
    }
    keys.set(source, key);
    used.add(id);
    return key;
  }

  function addExamples(key: string, fits: (example: Example) => boolean): void {
    const payloads = new Map(
      examples.filter(fits).map(({ payload }) => [JSON.stringify(payload), { payload }]),
    );
    const message = messages.get(key);
    if (message && payloads.size > 0) message.examples ??= [...payloads.values()].slice(0, maxExamples);
  }

  /** Every policy on a filter applies, and every validator of each. */
  function messagesFor(name: string, policies: DataPolicy[]): string[] {
    const uses = policies.flatMap(({ validators }) =>
      validators.flatMap(({ strategy, schemas: own }) =>
        strategy === 'ANY_OF' && own.length > 0 ? [own] : own.map((use) => [use]),
      ),
    );
    const choices = uses.map((choice) => [...new Set(choice.map(addSchema))]);
    const isOwn = ({ policyId }: Example): boolean => policies.some(({ id }) => id === policyId);
    if (choices.length <= 1) {
      for (const use of uses[0] ?? [])
        if (schemas.has(addSchema(use)))
          addExamples(addSchema(use), (each) => isOwn(each) && each.schemaIds.includes(use.id));
      return choices[0] ?? [];
    }
    if (choices.flat().some((key) => !schemas.has(key)))
      throw new Failure('a Protobuf schema cannot be combined with another');
    const refs = (choice: string[]): JsonObject[] => choice.map((key) => refTo('components', 'schemas', key));
    const key = freeId(name, (each) => messages.has(each) || set.schemas.has(each));
    messages.set(key, {
      payload: {
        allOf: choices.map((choice) =>
          choice.length > 1 ? { anyOf: refs(choice) } : (refs(choice)[0] ?? {}),
        ),
      },
    });
    if (policies.length === 1) addExamples(key, isOwn);
    return [key];
  }

  const byFilter = new Map<string, DataPolicy[]>();
  for (const policy of set.policies) {
    if (policy.kind !== 'data') continue;
    if (filterFault(policy.topicFilter))
      notes.add(`The policy ${policy.id} is left out: its topic filter is not valid.`);
    else byFilter.set(policy.topicFilter, [...(byFilter.get(policy.topicFilter) ?? []), policy]);
  }
  for (const [filter, policies] of byFilter) {
    const name = freeId(keyOf(policies[0]?.id ?? ''), (each) => channels.has(each));
    const { address, parameters, isExact } = addressOf(filter);
    let own: string[] = [];
    try {
      own = messagesFor(name, policies);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      notes.add(`The channel ${name} has no message: ${messageOf(error).replace(/\.$/, '')}.`);
    }
    if (!isExact)
      notes.add(`An address cannot express ${filter}, so the channel ${name} has it as x-topic-filter.`);
    if (policies.length > 1)
      notes.add(`${countOf(policies.length, 'policy', 'policies')} on ${filter} are one channel, ${name}.`);
    channels.set(name, {
      address,
      ...(!isExact && { 'x-topic-filter': filter }),
      ...(parameters.length > 0 && {
        parameters: Object.fromEntries(
          parameters.map((each) => [
            each,
            { description: each === 'rest' ? 'Any number of levels.' : 'Any one level.' },
          ]),
        ),
      }),
      ...(own.length > 0 && {
        messages: Object.fromEntries(own.map((key) => [key, refTo('components', 'messages', key)])),
      }),
    });
    operations.set(`receive-${name}`, { action: 'receive', channel: refTo('channels', name) });
  }
  const document = {
    asyncapi: '3.0.0',
    info: { title: nameOfWorkspace(workspace), version },
    defaultContentType: 'application/json',
    channels: Object.fromEntries(channels),
    operations: Object.fromEntries(operations),
    components: { messages: Object.fromEntries(messages), schemas: Object.fromEntries(schemas) },
  };
  const exported = [
    ...[...used].map((id) => ({ kind: 'schema' as const, id })),
    ...[...byFilter.values()].flat().map(({ id }) => ({ kind: 'policy' as const, id })),
  ];
  return { document, exported, notes: [...lossesOf(workspace, used), ...notes] };
}
