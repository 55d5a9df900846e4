import { childrenOf, elementAt, valueAt, type Element, type XmlPath } from '../xml/parse';

/** The tracing extension's config.xml: who the spans are from, and how they leave. */

export const batchSettings = [
  { key: 'scheduleDelay', name: 'schedule-delay', title: 'Time between exports', unit: 'ms', usual: 5000 },
  {
    key: 'exportTimeout',
    name: 'export-timeout',
    title: 'Time limit of an export',
    unit: 'ms',
    usual: 30_000,
  },
  { key: 'maxQueueSize', name: 'max-queue-size', title: 'Queue size', unit: 'spans', usual: 2048 },
  {
    key: 'maxExportBatchSize',
    name: 'max-export-batch-size',
    title: 'Batch size',
    unit: 'spans',
    usual: 512,
  },
] as const;

export const otlpProtocols = ['grpc', 'http/protobuf'] as const;
export const defaultServiceName = 'HiveMQ Broker';

export interface Exporter {
  id: string;
  protocol: (typeof otlpProtocols)[number] | 'zipkin';
  endpoint: string;
  path: XmlPath;
}

export interface ExtensionSettings {
  serviceName: string;
  propagators: string[];
  batch: Record<(typeof batchSettings)[number]['key'], number>;
  exporters: Exporter[];
}

/** Undefined unless it is a whole number that Java's int holds, from 1. */
export function readCount(text = ''): number | undefined {
  const count = /^\+?\d+$/.test(text) ? Number(text) : 0;
  return count >= 1 && count < 2 ** 31 ? count : undefined;
}

function exportersOf(root: Element | undefined): Exporter[] {
  const counts = new Map<string, number>();
  return childrenOf(elementAt(root, ['exporters'])).flatMap((element): Exporter[] => {
    const { name } = element;
    if (name !== 'otlp-exporter' && name !== 'zipkin-exporter') return [];
    const index = counts.get(name) ?? 0;
    counts.set(name, index + 1);
    const otlp = otlpProtocols.find((each) => each === valueAt(element, ['protocol'])) ?? 'grpc';
    const [id = '', endpoint = ''] = [valueAt(element, ['id']), valueAt(element, ['endpoint'])];
    return [
      {
        id,
        endpoint,
        protocol: name === 'otlp-exporter' ? otlp : 'zipkin',
        path: ['exporters', name, index],
      },
    ];
  });
}

/** What is missing or wrong takes its default, and so does all with no file. The checks say what is wrong. */
export function readExtensionSettings(root?: Element): ExtensionSettings {
  const propagators = childrenOf(elementAt(root, ['propagators']), 'propagator').map(({ text }) =>
    text.trim(),
  );
  const batch = batchSettings.map(({ key, name, usual }) => [
    key,
    readCount(valueAt(root, ['batch-span-processor', name])) ?? usual,
  ]);
  return {
    serviceName: valueAt(root, ['service-name']) || defaultServiceName,
    propagators: propagators.length > 0 ? propagators : ['tracecontext'],
    batch: Object.fromEntries(batch) as ExtensionSettings['batch'],
    exporters: exportersOf(root),
  };
}
