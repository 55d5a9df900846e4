import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { Failure } from '../failure';
import { toJsonText, type JsonObject } from '../json/value';
import { freeId } from '../policy/id';
import { formats } from '../schema/formats';
import { fixedClock } from '../testing/test';
import { toBase64 } from '../text/bytes';
import { quote } from '../text/wording';
import { addDocument, addSource, type NewDraft } from '../workspace/changes';
import type { DraftKind, FileChange } from '../workspace/files';
import { policySetOf } from '../workspace/policy-set';
import { validateAndDrop } from '../workspace/policy-templates';
import { applyChanges, findDraft, type Workspace } from '../workspace/workspace';
import { sparkplugProto } from './proto';
import { namespace } from './topic';

/** A STATE topic has three levels, so neither filter matches one, whatever its host is called. */
const policies = [
  { id: 'sparkplug-nodes', filter: `${namespace}/+/+/+`, topic: `${namespace}/plant/NDATA/gateway` },
  {
    id: 'sparkplug-devices',
    filter: `${namespace}/+/+/+/+`,
    topic: `${namespace}/plant/DDATA/gateway/press`,
  },
];

function samplePayload(): BinaryWriter {
  const writer = new BinaryWriter().tag(1, WireType.Varint).uint64(fixedClock);
  writer.tag(2, WireType.LengthDelimited).fork();
  writer.tag(1, WireType.LengthDelimited).string('Temperature').tag(3, WireType.Varint).uint64(fixedClock);
  writer.tag(4, WireType.Varint).uint32(10).tag(13, WireType.Bit64).double(21.5).join();
  return writer.tag(3, WireType.Varint).uint64(1);
}

function testSteps(): Record<string, JsonObject[]> {
  const binary = (bytes: Uint8Array): JsonObject => ({ payloadBase64: toBase64(bytes) });
  const whole = samplePayload().finish();
  const extended = samplePayload().tag(100, WireType.LengthDelimited).string('vendor').finish();
  const onEach = (outcome: string, ...payloads: JsonObject[]): JsonObject[] =>
    policies.flatMap(({ topic }) =>
      payloads.map((payload) => ({ event: { topic, ...payload }, expect: { outcome } })),
    );
  const online = JSON.stringify({ online: true, timestamp: fixedClock });
  return {
    'sparkplug-valid': onEach('delivered', binary(whole), binary(extended)),
    'sparkplug-invalid': onEach(
      'dropped',
      { payload: '{"Temperature":21.5}' },
      binary(whole.subarray(0, 20)),
    ),
    'sparkplug-state': [
      { topic: `${namespace}/STATE/scada`, payload: online },
      { topic: `${namespace}/STATE/NDATA`, payload: online },
      { topic: 'STATE/scada', payload: 'ONLINE' },
    ].map((event) => ({ event, expect: { outcome: 'delivered' } })),
  };
}

export interface SparkplugDrafts extends NewDraft {
  written: { kind: DraftKind; id: string }[];
}

/** The schema, the policies and their tests. All are new files; `key` is the first policy's. */
export function sparkplugDrafts(workspace: Workspace): SparkplugDrafts {
  for (const policy of policySetOf(workspace).policies)
    if (policy.kind === 'data' && policies.some(({ filter }) => filter === policy.topicFilter))
      throw new Failure(
        `The policy ${quote(policy.id)} already matches ${policy.topicFilter}, so nothing was added.`,
      );
  const changes: FileChange[] = [];
  const written: SparkplugDrafts['written'] = [];
  let drafted = workspace;
  function add(kind: DraftKind, wanted: string, make: (id: string) => NewDraft): { id: string; key: string } {
    const id = freeId(wanted, (each) => findDraft(drafted, kind, each) !== undefined);
    const draft = make(id);
    changes.push(...draft.changes);
    written.push({ kind, id });
    drafted = applyChanges(drafted, draft.changes);
    return { id, key: draft.key };
  }
  const addJson = (kind: 'policy' | 'test', wanted: string, body: JsonObject): string =>
    add(kind, wanted, (id) => addDocument(drafted, kind, id, toJsonText({ id, ...body }))).key;

  const schema = add('schema', 'sparkplug', (id) =>
    addSource(drafted, 'schema', id, {
      settings: { format: 'protobuf', messageType: 'sparkplug.Payload', allowUnknownFields: true },
      files: { [formats.protobuf.file]: sparkplugProto },
    }),
  );
  const [key = ''] = policies.map(({ id, filter }) =>
    addJson('policy', id, validateAndDrop({ matching: filter, schemaId: schema.id, scriptId: '' })),
  );
  for (const [id, steps] of Object.entries(testSteps())) addJson('test', id, { steps });
  return { key, changes, written };
}
