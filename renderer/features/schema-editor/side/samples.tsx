import { ActionIcon, Button, Group, NativeSelect, Stack, Text, UnstyledButton } from '@mantine/core';
import { Check, CircleCheck, Plus, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Format } from '../../../../shared/schema/format';
import { describeFormat } from '../../../../shared/schema/formats';
import { notationsOf, type Sample, type SampleCheck } from '../../../../shared/schema/sample';
import { formatOf } from '../../../../shared/schema/source';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { CodeEditor } from '../../../code-editor/code-editor';
import type { Language } from '../../../code-editor/props';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Empty } from '../../../ui/empty';
import { attempt, notify } from '../../../ui/notify';
import { SeverityIcon } from '../../../ui/severity-icon';
import classes from '../source/source.module.css';
import { addSample, setSamples, useSampleList } from './sample-store';

const notationNames = { text: 'Text', json: 'As JSON', hex: 'Hex', base64: 'Base64' };

function languageFor({ notation }: Sample, { payload }: Format): Language {
  if (notation !== 'text') return notation === 'json' ? 'json' : 'plaintext';
  return payload === 'binary' ? 'plaintext' : payload;
}

const isValid = ({ findings, isUndecided }: SampleCheck): boolean =>
  !isUndecided && findings.every(({ severity }) => severity !== 'error');

function Result({ check }: { check: SampleCheck }): ReactNode {
  return (
    <>
      {isValid(check) && (
        <Group gap={6} c="var(--good)">
          <CircleCheck /> It is valid.
        </Group>
      )}
      {check.findings.map(({ severity, message }, at) => (
        <Group key={at} gap={6} wrap="nowrap" align="flex-start" style={{ overflowWrap: 'anywhere' }}>
          <SeverityIcon severity={severity} /> {message}
        </Group>
      ))}
      {check.counterpart && (
        <div className="mono dimmed" style={{ overflowWrap: 'anywhere' }}>
          {check.counterpart}
        </div>
      )}
    </>
  );
}

/** Payloads that are checked as they, or the schema, are typed. */
export function Samples({ draft }: { draft: SchemaDraft }): ReactNode {
  const { key, source } = draft;
  const notations = notationsOf(source);
  const { samples, selected } = useSampleList(draft);
  const checkSample = async (sample: Sample) =>
    sample.text === '' ? null : api.schemas.checkSample({ source, sample });
  const { data: checks = [], error } = useLatestQuery(
    {
      queryKey: ['schemas', 'checkSample', identityOf(source), identityOf(samples)],
      queryFn: () => Promise.all(samples.map(checkSample)),
    },
    150,
  );
  const [sample, check] = [samples[selected], checks[selected]];
  if (!sample || notations.length === 0)
    return (
      <Empty title="No sample check">Sluice cannot read payloads in the format {formatOf(source)}.</Empty>
    );

  const change = (fields: Partial<Sample>): void =>
    setSamples(key, samples.with(selected, { ...sample, ...fields }), selected);
  const generate = async (): Promise<void> =>
    addSample(
      draft,
      await api.schemas.makeSample({ source, seed: samples.filter(({ text }) => text).length + 1 }),
    );
  function remove(): void {
    setSamples(key, samples.toSpliced(selected, 1), Math.max(0, selected - 1));
    notify('Removed the sample.', { label: 'Undo', run: () => setSamples(key, samples, selected) });
  }

  return (
    <>
      <div className={classes.files} role="group" aria-label="Samples">
        {samples.map((_, at) => (
          <UnstyledButton
            key={at}
            className={classes.file}
            aria-pressed={at === selected}
            onClick={() => setSamples(key, samples, at)}
          >
            <Group component="span" gap={2}>
              {at + 1}
              {checks[at] &&
                !checks[at].isUndecided &&
                (isValid(checks[at]) ? (
                  <Check role="img" aria-label="valid" color="var(--good)" />
                ) : (
                  <X role="img" aria-label="invalid" color="var(--bad)" />
                ))}
            </Group>
          </UnstyledButton>
        ))}
        <ActionIcon aria-label="Add a sample" onClick={() => addSample(draft, '')}>
          <Plus />
        </ActionIcon>
        <span className={classes.spacer} />
        <Button variant="subtle" size="compact-xs" c="var(--accent)" onClick={() => attempt(generate)}>
          Generate
        </Button>
        <NativeSelect
          aria-label="Written as"
          variant="unstyled"
          w={84}
          value={sample.notation}
          data={notations.map((value) => ({ value, label: notationNames[value] }))}
          onChange={(event) => change({ notation: event.currentTarget.value as Sample['notation'] })}
        />
        <ActionIcon
          aria-label="Remove this sample"
          disabled={samples.length === 1 && sample.text === ''}
          onClick={remove}
        >
          <Trash2 />
        </ActionIcon>
      </div>
      <Stack flex={1} mih={70} p={8} data-own-undo>
        <CodeEditor
          compact
          path={`${key}/sample ${selected}`}
          language={languageFor(sample, describeFormat(source))}
          label="Sample"
          placeholder="Type or paste a payload"
          value={sample.text}
          marks={check?.findings}
          onChange={(text) => change({ text })}
        />
      </Stack>
      <Stack
        role="status"
        aria-label="Sample check"
        tabIndex={0}
        gap={4}
        px={10}
        pb={8}
        fz="xs"
        flex="none"
        mih={28}
        mah="40%"
        style={{ overflowY: 'auto' }}
      >
        {error && (
          <Text size="xs" c="dimmed">
            Fix the schema first. {error.message}
          </Text>
        )}
        {check && <Result check={check} />}
      </Stack>
    </>
  );
}
