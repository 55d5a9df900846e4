import { Autocomplete, Radio, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { filterFault } from '../../../shared/mqtt/topic';
import { readClientRegex } from '../../../shared/policy/client-regex';
import { sentence } from '../../../shared/text/wording';
import { addFromTemplate, templates, type PolicyTemplate } from '../../../shared/workspace/policy-templates';
import { listedDrafts, findDraft } from '../../../shared/workspace/workspace';
import { runCommand } from '../../frame/commands';
import { addAndOpen, newIdFault, suggestId } from '../../frame/new-draft';
import { DialogForm } from '../../ui/dialog-form';
import { currentWorkspace } from '../../workspace/store';
import { requestFocus } from './store';

type SourceKind = 'schema' | 'script';

/** It is a set of drafts with nothing to choose, and its feature makes them. */
const sparkplug = {
  id: 'sparkplug',
  title: 'Sparkplug B',
  help: 'Drops what is no Sparkplug payload, and leaves STATE topics alone.',
};

const idsOf = (kind: SourceKind): string[] => [
  ...new Set(listedDrafts(currentWorkspace(), kind).map(({ id }) => id)),
];

const sourceFault = (kind: SourceKind, id: string): string | undefined =>
  findDraft(currentWorkspace(), kind, id) ? undefined : newIdFault(kind, id);

function matchingFault({ kind }: PolicyTemplate, matching: string): string | undefined {
  const fault = kind === 'data' ? filterFault(matching) : readClientRegex(matching).fault;
  return fault && sentence(fault);
}

interface SourceProps {
  kind: SourceKind;
  label: string;
  value: string;
  /** The id of the one that is made while the field is empty. */
  fallback: string;
  onChange: (id: string) => void;
}

function SourceChoice({ kind, fallback, ...field }: SourceProps): ReactNode {
  const id = field.value || fallback;
  return (
    <Autocomplete
      {...field}
      data={idsOf(kind)}
      limit={30}
      openOnFocus={false}
      placeholder={`Pick a ${kind}, or name a new one`}
      description={findDraft(currentWorkspace(), kind, id) ? undefined : `A new ${kind}, ${id}, is made.`}
      inputWrapperOrder={['label', 'input', 'description', 'error']}
      error={sourceFault(kind, id)}
    />
  );
}

export function TemplateForm({ close }: { close: () => void }): ReactNode {
  const [picked, setPicked] = useState(templates[0]?.id);
  const template = (templates.find((each) => each.id === picked) ?? templates[0]) as PolicyTemplate;
  const isSparkplug = picked === sparkplug.id;
  const [typedId, setId] = useState<string>();
  const [matchings, setMatchings] = useState({ data: '#', behavior: '.*' });
  const [typed, setTyped] = useState({ schema: '', script: '' });
  const { kind, usesScript } = template;
  const id = typedId ?? suggestId('policy', template.id);
  const matching = matchings[kind];
  const needed: SourceKind[] = kind === 'behavior' ? [] : usesScript ? ['schema', 'script'] : ['schema'];
  const fallback = (each: SourceKind): string => suggestId(each, newIdFault('policy', id) ? each : id);
  const chosen = (each: SourceKind): string => typed[each] || fallback(each);
  const faults = [
    newIdFault('policy', id),
    matchingFault(template, matching),
    ...needed.map((each) => sourceFault(each, chosen(each))),
  ];

  function create(): void {
    const choices = { matching, schemaId: chosen('schema'), scriptId: chosen('script') };
    close();
    if (isSparkplug) return void runCommand('sparkplug.draft');
    addAndOpen(addFromTemplate(currentWorkspace(), template, id, choices), `add ${id}`);
    requestFocus('node');
  }

  return (
    <DialogForm
      action="Create"
      disabled={!isSparkplug && faults.some(Boolean)}
      onSubmit={create}
      onCancel={close}
    >
      <Radio.Group aria-label="Template" value={picked} onChange={setPicked}>
        <SimpleGrid cols={2} spacing="sm" mb="xs">
          {[...templates, sparkplug].map((each) => (
            <Radio
              key={each.id}
              value={each.id}
              label={<b>{each.title}</b>}
              description={each.help}
              data-autofocus={each.id === picked || undefined}
              styles={{ description: { fontSize: 12, marginTop: 2 } }}
            />
          ))}
        </SimpleGrid>
      </Radio.Group>
      {isSparkplug ? (
        <Text size="xs" c="dimmed" mih={140}>
          Adds the Protobuf schema, one policy for nodes and one for devices under spBv1.0/, and three tests.
        </Text>
      ) : (
        <SimpleGrid cols={2} spacing="sm" mih={140} style={{ alignContent: 'start' }}>
          <TextInput label="Id" value={id} error={faults[0]} onChange={({ target }) => setId(target.value)} />
          <TextInput
            label={kind === 'data' ? 'Topic filter' : 'Client id pattern'}
            value={matching}
            error={faults[1]}
            onChange={({ target }) => setMatchings({ ...matchings, [kind]: target.value })}
          />
          {needed.map((each) => (
            <SourceChoice
              key={each}
              kind={each}
              label={each === 'schema' ? 'Schema' : 'Script'}
              value={typed[each]}
              fallback={fallback(each)}
              onChange={(value) => setTyped({ ...typed, [each]: value })}
            />
          ))}
        </SimpleGrid>
      )}
    </DialogForm>
  );
}
