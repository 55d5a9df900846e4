import { ExportResultCode, type ExportResult } from '@opentelemetry/core';
import { BatchSpanProcessor, type SpanExporter, type SpanProcessor } from '@opentelemetry/sdk-trace';
import type { ExporterStatus } from '../../../shared/api/sandbox-tracing';
import { messageOf } from '../../../shared/failure';
import type { ExtensionSettings } from '../../../shared/tracing/extension';

type Batch = ExtensionSettings['batch'];

/** Zipkin's exporter never gives up on a request, so those that a collector leaves unanswered must not pile up. */
const maxOverdue = 8;

const causeOf = (error: unknown): string =>
  error instanceof AggregateError ? messageOf(error.errors[0]) : messageOf(error);

function counted(
  exporter: SpanExporter,
  batch: Batch,
  status: ExporterStatus,
  onFailure: () => void,
): SpanExporter {
  const { metrics } = status;
  let overdue = 0;
  return {
    export(spans, done) {
      let isSettled = false;
      function settle({ code, error }: ExportResult): void {
        isSettled = true;
        const isExported = code === ExportResultCode.SUCCESS;
        metrics[isExported ? 'exporter.exported' : 'exporter.failed'] += spans.length;
        status.failure = isExported ? undefined : causeOf(error);
        if (!isExported) onFailure();
        done({ code, error });
      }
      const timeOut = (): void =>
        settle({
          code: ExportResultCode.FAILED,
          error: new Error(`no answer within ${batch.exportTimeout} ms`),
        });
      metrics['queue-size.current'] -= spans.length;
      metrics['exporter.seen'] += spans.length;
      if (overdue >= maxOverdue) return timeOut();
      const timer = setTimeout(() => {
        overdue++;
        timeOut();
      }, batch.exportTimeout);
      exporter.export(spans, (result) => {
        clearTimeout(timer);
        if (isSettled) overdue--;
        else settle(result);
      });
    },
    shutdown: () => exporter.shutdown(),
  };
}

/** The SDK's batch processor for one exporter, which keeps the extension's metrics in `status`. */
export function countedProcessor(
  exporter: SpanExporter,
  batch: Batch,
  status: ExporterStatus,
  onFailure: () => void,
): SpanProcessor {
  const { metrics } = status;
  const processor = new BatchSpanProcessor({
    exporter: counted(exporter, batch, status, onFailure),
    maxQueueSize: batch.maxQueueSize,
    maxExportBatchSize: batch.maxExportBatchSize,
    scheduledDelayMillis: batch.scheduleDelay,
    exportTimeoutMillis: batch.exportTimeout,
  });
  return {
    onStart: () => undefined,
    onEnd(span) {
      if (metrics['queue-size.current'] >= batch.maxQueueSize) return void metrics['spans.dropped']++;
      metrics['spans.processed']++;
      metrics['queue-size.current']++;
      processor.onEnd(span);
    },
    forceFlush: () => processor.forceFlush(),
    // A failed flush would otherwise leave the exporter's connection open.
    shutdown: () => processor.shutdown().catch(() => exporter.shutdown()),
  };
}
