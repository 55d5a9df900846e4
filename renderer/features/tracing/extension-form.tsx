import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { toPointer } from '../../../shared/json/pointer';
import { freeId } from '../../../shared/policy/id';
import {
  batchSettings,
  defaultServiceName,
  otlpProtocols,
  readExtensionSettings,
  type Exporter,
} from '../../../shared/tracing/extension';
import type { TracingDraft } from '../../../shared/workspace/draft';
import { addElement, setValue } from '../../../shared/xml/edit';
import { childrenOf, elementAt, valueAt } from '../../../shared/xml/parse';
import { ProblemNotes } from '../designer';
import { change, RemoveButton, useProblemsAt, XmlField } from './fields';
import classes from './tracing.module.css';

const newExporters = {
  otlp: { title: 'OTLP exporter', fields: { endpoint: 'http://localhost:4317', protocol: 'grpc' } },
  zipkin: { title: 'Zipkin exporter', fields: { endpoint: 'http://localhost:9411/api/v2/spans' } },
};

function ExporterRow({
  draft,
  exporter: { id, protocol, path },
}: {
  draft: TracingDraft;
  exporter: Exporter;
}): ReactNode {
  const protocolPath = [...path, 'protocol'];
  const problems = useProblemsAt(draft, protocolPath);
  const typed = valueAt(draft.xml.root, protocolPath) ?? protocol;
  return (
    <div role="group" aria-label={`Exporter ${id}`} className={classes.exporter}>
      <XmlField draft={draft} path={[...path, 'id']} label="Id" />
      <XmlField draft={draft} path={[...path, 'endpoint']} label="Endpoint" classNames={{ input: 'mono' }} />
      <div>
        <NativeSelect
          label="Protocol"
          disabled={protocol === 'zipkin'}
          data={protocol === 'zipkin' ? [protocol] : [...new Set([...otlpProtocols, typed])]}
          value={protocol === 'zipkin' ? protocol : typed}
          onChange={({ currentTarget: { value } }) =>
            change(draft.key, 'change protocol', (text) => setValue(text, protocolPath, value))
          }
        />
        <ProblemNotes problems={problems} />
      </div>
      <RemoveButton draft={draft} path={path} name={id || 'this exporter'} wrappers={1} />
    </div>
  );
}

export function ExtensionForm({ draft }: { draft: TracingDraft }): ReactNode {
  const { root } = draft.xml;
  const { exporters } = readExtensionSettings(root);
  const propagators = Math.max(1, childrenOf(elementAt(root, ['propagators']), 'propagator').length);
  function add(kind: string, fields: object): void {
    const id = freeId(kind, (each) => exporters.some((exporter) => exporter.id === each));
    change(draft.key, `add ${id}`, (text) =>
      addElement(text, ['exporters'], `${kind}-exporter`, { id, ...fields }),
    );
  }
  return (
    <>
      <section aria-label="Service" className={classes.columns}>
        <XmlField
          draft={draft}
          path={['service-name']}
          optional
          label="Service name"
          placeholder={defaultServiceName}
          description="The same on all nodes of a cluster."
        />
        {Array.from({ length: propagators }, (_, index) => (
          <XmlField
            key={index}
            draft={draft}
            path={['propagators', 'propagator', index]}
            optional
            label="Propagator"
            placeholder="tracecontext"
            description="The header format that carries a trace."
          />
        ))}
      </section>
      <section aria-label="Exporters" className={classes.section}>
        <h2 className="eyebrow">Exporters</h2>
        {exporters.map((exporter) => (
          <ExporterRow key={toPointer(exporter.path)} draft={draft} exporter={exporter} />
        ))}
        {exporters.length === 0 && (
          <Text size="xs" c="dimmed">
            Add one to send spans to a collector. The waterfall in Sluice needs none.
          </Text>
        )}
        <Group gap={2}>
          {Object.entries(newExporters).map(([kind, { title, fields }]) => (
            <Button
              key={kind}
              variant="subtle"
              size="compact-xs"
              leftSection={<Plus />}
              onClick={() => add(kind, fields)}
            >
              {title}
            </Button>
          ))}
        </Group>
      </section>
      <section aria-label="Batches" className={classes.section}>
        <h2 className="eyebrow">Batches</h2>
        <div className={classes.columns}>
          {batchSettings.map(({ name, title, unit, usual }) => (
            <XmlField
              key={name}
              draft={draft}
              path={['batch-span-processor', name]}
              optional
              label={`${title} (${unit})`}
              inputMode="numeric"
              placeholder={String(usual)}
            />
          ))}
        </div>
      </section>
    </>
  );
}
