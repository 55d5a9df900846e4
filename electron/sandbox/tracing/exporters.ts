import type { SpanExporter } from '@opentelemetry/sdk-trace';
import { Failure } from '../../../shared/failure';
import type { Exporter } from '../../../shared/tracing/extension';

/** With the environment's values in place of `${NAME}` and `${ENV:NAME}`, as HiveMQ puts them. */
export function urlOf({ endpoint }: Exporter): URL {
  const text = endpoint.replace(/\$\{(?:ENV:)?([^{}]+)\}/g, (_, name: string) => {
    const value = process.env[name];
    if (value === undefined) throw new Failure(`the environment variable ${name} is not set`);
    return value;
  });
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new Failure('its endpoint is not an HTTP address');
  return new URL(text);
}

/** Each kind is loaded only if a file names it. */
export async function openExporter(
  protocol: Exporter['protocol'],
  url: URL,
  timeoutMillis: number,
): Promise<SpanExporter> {
  if (protocol === 'zipkin') {
    const { ZipkinExporter } = await import('@opentelemetry/exporter-zipkin');
    return new ZipkinExporter({ url: url.pathname === '/' ? new URL('/api/v2/spans', url).href : url.href });
  }
  if (protocol === 'grpc') {
    const { OTLPTraceExporter } = await import('@opentelemetry/exporter-trace-otlp-grpc');
    return new OTLPTraceExporter({ url: url.origin, timeoutMillis });
  }
  const { OTLPTraceExporter } = await import('@opentelemetry/exporter-trace-otlp-proto');
  return new OTLPTraceExporter({
    url: url.pathname === '/' ? new URL('/v1/traces', url).href : url.href,
    timeoutMillis,
  });
}
