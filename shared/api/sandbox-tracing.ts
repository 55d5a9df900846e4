import type { Outcome } from '../engine/trace';
import type { Span } from '../traces/spans';

/** What the sandbox tells of its tracing. */

/** The extension's metrics, by its own names, except `spans.started`: these are counted for each exporter. */
export const exporterMetrics = {
  'queue-size.current': 'Waiting in the queue',
  'spans.processed': 'Added to the queue',
  'spans.dropped': 'Dropped, as the queue was full',
  'exporter.seen': 'Handed to the exporter',
  'exporter.exported': 'Exported',
  'exporter.failed': 'Not exported',
} as const;

export interface ExporterStatus {
  id: string;
  protocol: string;
  /** As the file has it, without a login. */
  endpoint: string;
  /** It points to another machine, and the user has not allowed that yet. */
  needsConsent: boolean;
  /** Why its last export failed, or it cannot start. */
  failure?: string;
  metrics: Record<keyof typeof exporterMetrics, number>;
}

export interface TraceSummary {
  /** The id of its first span. Several messages can belong to one trace. */
  spanId: string;
  traceId: string;
  time: number;
  milliseconds: number;
  topic: string;
  clientId: string;
  outcome: Outcome;
}

export type RecentTrace = TraceSummary & { root: Span };

export interface TracingStatus {
  /** Whether every message is traced, whatever the files say. */
  tracesAll: boolean;
  /** Why the files as they are now are not in use. */
  faults: string[];
  spansStarted: number;
  exporters: ExporterStatus[];
  /** Newest first. */
  traces: TraceSummary[];
}
