import { Group, NativeSelect, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { ImportInput } from '../../../shared/api/exchange';
import { isSource, type Variable } from '../../../shared/exchange/incoming';
import { missingReferencesOf } from '../../../shared/exchange/missing-references';
import { describeOutcome } from '../../../shared/exchange/outcome-words';
import { planImport, type OnClash, type Outcome } from '../../../shared/exchange/plan-import';
import { asString } from '../../../shared/json/value';
import { formatNamed } from '../../../shared/schema/formats';
import { countOf, listOf } from '../../../shared/text/wording';
import { openDraft } from '../../frame/layout';
import { identityOf } from '../../host/identity';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { DialogForm } from '../../ui/dialog-form';
import { notify } from '../../ui/notify';
import { VirtualList } from '../../ui/virtual-list';
import { flush } from '../../workspace/autosave';
import { edit, undo } from '../../workspace/history';
import { useWorkspace } from '../../workspace/store';
import { AsyncApiOptions, BreakingChanges, type AsyncApiChoices } from './asyncapi-options';
import { SkippedFiles } from './skipped-files';
import { IncludeFolders } from './include-folders';

const clashChoices: { value: OnClash | ''; label: string }[] = [
  { value: '', label: 'Choose what to do' },
  { value: 'replace', label: 'Replace it; a schema or script keeps its earlier versions' },
  { value: 'rename', label: 'Keep both, and give the imported one a new id' },
  { value: 'skip', label: 'Keep mine, and skip the imported one' },
];

const colors: Record<Outcome['action'], string> = {
  added: 'good',
  versioned: 'warn',
  replaced: 'warn',
  unchanged: 'dimmed',
  skipped: 'dimmed',
  clash: 'bad',
};
const rowHeight = 26;

/** The others are listed first, as they touch what is there. */
const isPlain = ({ action, renamedFrom }: Outcome): boolean =>
  action === 'unchanged' || (action === 'added' && renamedFrom === undefined);

function Outcomes({ outcomes }: { outcomes: Outcome[] }): ReactNode {
  return (
    <div
      style={{
        height: Math.min(outcomes.length, 10.5) * rowHeight + 2,
        border: '1px solid var(--line)',
        borderRadius: 4,
      }}
    >
      <VirtualList
        label="What is imported"
        items={outcomes.toSorted((a, b) => Number(isPlain(a)) - Number(isPlain(b)))}
        rowHeight={rowHeight}
      >
        {(outcome) => (
          <Group h={rowHeight} px={8} gap="xs" fz="xs" wrap="nowrap" title={outcome.from}>
            <span className="dimmed" style={{ width: 48, flex: 'none' }}>
              {outcome.kind}
            </span>
            <span className="mono truncate" style={{ flex: '1 0 120px' }}>
              {outcome.id}
            </span>
            <span className="truncate" style={{ color: `var(--${colors[outcome.action]})` }}>
              {describeOutcome(outcome)}
            </span>
          </Group>
        )}
      </VirtualList>
    </div>
  );
}

function VariableField({
  variable,
  value = '',
  onChange,
}: {
  variable: Variable;
  value?: string;
  onChange: (value: string) => void;
}): ReactNode {
  const { title, description, choices, default: preset } = variable;
  const props = {
    label: title,
    description,
    onChange: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  return choices ? (
    <NativeSelect
      {...props}
      data={preset === undefined ? ['', ...choices] : choices}
      value={value || (preset ?? '')}
    />
  ) : (
    <TextInput {...props} placeholder={preset} value={value} />
  );
}

/** What an import would do, with the choices that it needs. It becomes one edit, so it can be undone. */
export function ImportForm({
  input,
  id,
  close,
}: {
  input: ImportInput;
  id?: string;
  close: (done?: boolean) => void;
}): ReactNode {
  const workspace = useWorkspace((state) => state.workspace);
  const [values, setValues] = useState<Record<string, string>>({});
  const [onClash, setOnClash] = useState<OnClash>();
  const [include, setInclude] = useState<string[]>([]);
  const [choices, setChoices] = useState<AsyncApiChoices>({ drop: false, pathname: true, multiLevel: [] });
  const typed = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ''));
  const {
    data: reading,
    error,
    isPending,
  } = useLatestQuery(
    {
      queryKey: ['exchange', 'read', identityOf(input), id, identityOf(values), include, choices],
      queryFn: () =>
        flush().then(() =>
          api.exchange.read({ input, options: { id, include, variables: typed, ...choices } }),
        ),
    },
    300,
  );
  // A wrong value fails the reading, and must not take its field away.
  const [variables, setVariables] = useState(reading?.variables);
  if (reading && reading.variables !== variables) setVariables(reading.variables);

  const usual = useMemo(() => planImport(workspace, reading?.items ?? []), [workspace, reading]);
  const plan = useMemo(
    () => (onClash ? planImport(workspace, reading?.items ?? [], onClash) : usual),
    [workspace, reading, onClash, usual],
  );
  const has = (action: Outcome['action']): boolean =>
    usual.outcomes.some((outcome) => outcome.action === action);
  const unfound = useMemo(() => missingReferencesOf(workspace, plan), [workspace, plan]);
  const notes = [...unfound, ...(reading?.notes ?? [])];
  const missing = reading?.missing ?? [];
  const hasIncludes = reading?.items.some(
    (item) =>
      isSource(item) &&
      (formatNamed(asString(item.defaults?.format)).hasIncludes ?? (item.links && unfound.length > 0)),
  );

  function run(): void {
    const taken = plan.outcomes.filter(({ action }) => action !== 'unchanged' && action !== 'skipped');
    const entry = edit(plan.changes, { label: 'import' });
    close(true);
    const first = taken.find(({ kind }) => kind === 'policy') ?? taken[0];
    if (first) openDraft(first.path);
    if (entry)
      notify(`Imported ${countOf(taken.length, 'draft')}.`, { label: 'Undo', run: () => undo(entry) });
  }

  return (
    <DialogForm
      action="Import"
      disabled={isPending || missing.length > 0 || plan.changes.length === 0}
      onSubmit={run}
      onCancel={close}
    >
      {!!variables?.length && (
        <SimpleGrid cols={2} spacing="xs" style={{ alignItems: 'end' }}>
          {[...new Map(variables.map((each) => [each.name, each]))].map(([name, variable]) => (
            <VariableField
              key={name}
              variable={variable}
              value={Object.hasOwn(values, name) ? values[name] : ''}
              onChange={(value) => setValues({ ...values, [name]: value })}
            />
          ))}
        </SimpleGrid>
      )}
      {!!reading?.breaking.length && <BreakingChanges changes={reading.breaking} />}
      {plan.outcomes.length > 0 && <Outcomes outcomes={plan.outcomes} />}
      {reading?.asyncApi && (
        <AsyncApiOptions offered={reading.asyncApi} choices={choices} onChange={setChoices} />
      )}
      {(has('clash') || has('versioned')) && (
        <NativeSelect
          label="Where an id is taken"
          data={has('clash') ? clashChoices : clashChoices.slice(1)}
          value={onClash ?? (has('clash') ? '' : 'replace')}
          onChange={(event) => setOnClash((event.currentTarget.value || undefined) as OnClash | undefined)}
        />
      )}
      {(hasIncludes || include.length > 0) && <IncludeFolders folders={include} onChange={setInclude} />}
      <Stack role="status" gap={4} mah={160} fz="xs" style={{ overflowY: 'auto', overflowWrap: 'anywhere' }}>
        {!reading && !error && <span className="dimmed">Reading…</span>}
        {missing.length > 0 && <span>The module needs a value for {listOf(missing)}.</span>}
        {reading?.items.length === 0 && missing.length === 0 && (
          <Text size="xs" c="var(--bad)">
            There is no policy, schema or script in this.
          </Text>
        )}
        {[...(reading?.failures ?? []), ...(error ? [error.message] : [])].map((text) => (
          <Text key={text} size="xs" c="var(--bad)">
            {text}
          </Text>
        ))}
        {notes.map((note) => (
          <span key={note} className="dimmed">
            {note}
          </span>
        ))}
      </Stack>
      {!!reading?.skipped.length && (
        <SkippedFiles files={reading.skipped} isOpen={reading.items.length === 0} />
      )}
    </DialogForm>
  );
}
