import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { exporterMetrics, type TracingStatus } from '../../../../shared/api/sandbox-tracing';
import { sentence } from '../../../../shared/text/wording';
import { api } from '../../../host/link';
import { Banner } from '../../../ui/banner';
import { attempt } from '../../../ui/notify';
import classes from '../sandbox.module.css';

const names = Object.keys(exporterMetrics) as (keyof typeof exporterMetrics)[];

/** What keeps the files from being obeyed, or spans from leaving. */
export function TracingNotices({
  status,
  onChange,
}: {
  status: TracingStatus;
  onChange: () => void;
}): ReactNode {
  return (
    <>
      {status.faults.map((fault) => (
        <Banner key={fault} tone="warn">
          Tracing stays as it was, because of {fault}
        </Banner>
      ))}
      {status.exporters.map(({ id, endpoint, needsConsent, failure }) => {
        const allow = (
          <Button
            size="compact-xs"
            variant="default"
            flex="none"
            onClick={() => attempt(() => api.sandbox.allowExport({ endpoint }).then(onChange))}
          >
            Allow until the sandbox stops
          </Button>
        );
        if (needsConsent)
          return (
            <Banner key={id} tone="accent" actions={allow}>
              config.xml would send topics and client ids to another machine: {endpoint}
            </Banner>
          );
        return (
          failure && (
            <Banner key={id} tone="warn">
              {sentence(`Spans do not reach ${endpoint}: ${failure}`)}
            </Banner>
          )
        );
      })}
    </>
  );
}

/** The extension's seven metrics, with a row for each exporter. */
export function TracingMetrics({
  status: { exporters, spansStarted },
}: {
  status: TracingStatus;
}): ReactNode {
  const rows = exporters.length > 0 ? exporters : [undefined];
  return (
    <table aria-label="Tracing metrics" className={classes.metrics}>
      <thead>
        <tr>
          <th>Exporter</th>
          <th>spans.started</th>
          {names.map((name) => (
            <th key={name} title={exporterMetrics[name]}>
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((exporter) => (
          <tr key={exporter?.id ?? ''}>
            <th scope="row" title={exporter && `${exporter.endpoint}, by ${exporter.protocol}`}>
              {exporter?.id ?? 'None in tracing/config.xml'}
            </th>
            <td>{spansStarted.toLocaleString('en-US')}</td>
            {names.map((name) => (
              <td key={name}>{exporter?.metrics[name].toLocaleString('en-US') ?? '–'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
