import type { Tracer } from '@opentelemetry/api';
import { defaultResource, resourceFromAttributes } from '@opentelemetry/resources';
import { AlwaysOnSampler, TracerProvider, type SpanProcessor } from '@opentelemetry/sdk-trace';
import { exporterMetrics, type ExporterStatus } from '../../../shared/api/sandbox-tracing';
import { messageOf } from '../../../shared/failure';
import { quote, sentence } from '../../../shared/text/wording';
import { isLoopbackName } from '../../network/listen';
import type { Monitor } from '../monitor';
import { countedProcessor } from './counted-processor';
import { openExporter, urlOf } from './exporters';
import type { TracingPlan } from './plan';

/** The SDK as config.xml sets it up. Each exporter has a queue of its own, so that none holds up another. */
export interface Pipeline {
  tracer: Tracer;
  exporters: ExporterStatus[];
  /** Exports what is still queued. */
  close(): Promise<void>;
}

const noMetrics = (): ExporterStatus['metrics'] =>
  Object.fromEntries(Object.keys(exporterMetrics).map((name) => [name, 0])) as ExporterStatus['metrics'];

export async function openPipeline({ extension, allowed }: TracingPlan, monitor: Monitor): Promise<Pipeline> {
  const exporters: ExporterStatus[] = [];
  const spanProcessors: SpanProcessor[] = [];
  for (const exporter of extension.exporters) {
    const { id, protocol } = exporter;
    const endpoint = exporter.endpoint.replace(/\/\/[^/]*@/, '//');
    const status: ExporterStatus = { id, protocol, endpoint, needsConsent: false, metrics: noMetrics() };
    const warn = (): void =>
      monitor.warnOnce(sentence(`Spans do not reach ${quote(id)} at ${endpoint}: ${status.failure}`));
    exporters.push(status);
    try {
      const url = urlOf(exporter);
      status.needsConsent = !!allowed && !allowed.includes(endpoint) && !isLoopbackName(url.host);
      if (status.needsConsent) {
        monitor.log(
          'WARN',
          `No spans go to ${endpoint}, which is another machine, until you allow it under Traces.`,
        );
        continue;
      }
      const opened = await openExporter(protocol, url, extension.batch.exportTimeout);
      spanProcessors.push(countedProcessor(opened, extension.batch, status, warn));
      monitor.log('INFO', `Spans go to ${endpoint} by ${protocol}.`);
    } catch (error) {
      status.failure = messageOf(error);
      warn();
    }
  }
  const resource = defaultResource().merge(resourceFromAttributes({ 'service.name': extension.serviceName }));
  // The sandbox has decided on sampling before it starts a span.
  const provider = new TracerProvider({ resource, spanProcessors, sampler: new AlwaysOnSampler() });
  return {
    tracer: provider.getTracer('sluice-sandbox'),
    exporters,
    close: () => provider.shutdown().catch(() => undefined),
  };
}
