import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import type { Server, Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { listenOnLoopback } from '../electron/network/listen';

/** Receivers on loopback that decode OTLP and Zipkin from the wire, with none of OpenTelemetry's own code. */

interface SeenSpan {
  service: string;
  traceId: string;
  id: string;
  parentId: string;
  name: string;
  kind: string;
  /** Microseconds. */
  start: number;
  end: number;
  attributes: Record<string, string>;
  error?: string;
  traceState?: string;
}

/** A Protobuf message's values, by field number. */
function fieldsOf(bytes: Uint8Array = new Uint8Array()) {
  const fields: Record<number, (Uint8Array | bigint | string)[]> = {};
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len;) {
    const [number, type] = reader.tag();
    const read = {
      [WireType.Varint]: 'uint64',
      [WireType.Bit64]: 'fixed64',
      [WireType.LengthDelimited]: 'bytes',
    } as const;
    (fields[number] ??= []).push(
      type in read ? reader[read[type as keyof typeof read]]() : reader.skip(type),
    );
  }
  const all = (number: number) => (fields[number] ?? []) as Uint8Array[];
  return {
    has: (number: number) => number in fields,
    each: (number: number) => all(number).map((inner) => fieldsOf(inner)),
    text: (number: number, encoding: BufferEncoding = 'utf8') =>
      Buffer.from(all(number)[0] ?? []).toString(encoding),
    integer: (number: number) => BigInt((fields[number]?.[0] ?? 0) as bigint),
  };
}

const attributesOf = (keyValues: ReturnType<typeof fieldsOf>[]): Record<string, string> =>
  Object.fromEntries(
    keyValues.map((pair) => {
      const [value] = pair.each(2);
      return [
        pair.text(1),
        value.has(2) ? `${value.integer(2) === 1n}` : value.has(3) ? `${value.integer(3)}` : value.text(1),
      ];
    }),
  );

/** The field numbers are those of OTLP's ExportTraceServiceRequest. */
const readOtlp = (bytes: Uint8Array): SeenSpan[] =>
  fieldsOf(bytes)
    .each(1)
    .flatMap((resource) =>
      resource.each(2).flatMap((scope) =>
        scope.each(2).map((span) => ({
          service: attributesOf(resource.each(1)[0].each(1))['service.name'],
          traceId: span.text(1, 'hex'),
          id: span.text(2, 'hex'),
          traceState: span.text(3),
          parentId: span.text(4, 'hex'),
          name: span.text(5),
          kind: ['', 'INTERNAL', 'SERVER', 'CLIENT', 'PRODUCER', 'CONSUMER'][Number(span.integer(6))],
          start: Number(span.integer(7) / 1000n),
          end: Number(span.integer(8) / 1000n),
          attributes: attributesOf(span.each(9)),
          error: span
            .each(15)
            .find((status) => status.integer(3) === 2n)
            ?.text(2),
        })),
      ),
    );

function readZipkin(bytes: Buffer): SeenSpan[] {
  const spans: Record<string, never>[] = JSON.parse(bytes.toString());
  // Jaeger and Zipkin refuse a batch with a fraction of a microsecond.
  if (!spans.every(({ timestamp, duration }) => [timestamp, duration].every(Number.isInteger))) return [];
  return spans.map(
    ({ localEndpoint, traceId, id, parentId = '', name, kind = 'INTERNAL', timestamp, duration, tags }) => ({
      service: localEndpoint['serviceName'],
      ...{
        traceId,
        id,
        parentId,
        name,
        kind,
        start: timestamp,
        end: timestamp + duration,
        attributes: tags,
        error: tags['error'],
      },
    }),
  );
}

/** Listens until the running test ends. */
export async function endpointOf(server: Server) {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket));
  onTestFinished(() => void (sockets.forEach((socket) => socket.destroy()), server.close()));
  return `http://127.0.0.1:${await listenOnLoopback(server, 0, 'a test')}`;
}

async function overHttp(protocol: string, path: string, type: string, read: (bytes: Buffer) => SeenSpan[]) {
  const [spans, batchSizes]: [SeenSpan[], number[]] = [[], []];
  const server = createServer(async (request, response) => {
    const isRight = request.url === path && request.headers['content-type'] === type;
    const batch = isRight ? read(await buffer(request)) : [];
    spans.push(...batch);
    batchSizes.push(batch.length);
    response.writeHead(isRight ? 200 : 404).end();
  });
  return { protocol, endpoint: await endpointOf(server), spans, batchSizes };
}

async function overGrpc() {
  const [spans, batchSizes]: [SeenSpan[], number[]] = [[], []];
  const server = createHttp2Server((request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => {
      const isRight = request.url === '/opentelemetry.proto.collector.trace.v1.TraceService/Export';
      // Each gRPC message follows a flag and its length.
      const batch = isRight ? readOtlp(Buffer.concat(chunks).subarray(5)) : [];
      spans.push(...batch);
      batchSizes.push(batch.length);
      response
        .writeHead(200, { 'content-type': 'application/grpc' })
        .addTrailers({ 'grpc-status': isRight ? 0 : 12 });
      response.end(Buffer.alloc(5));
    });
  });
  return { protocol: 'grpc', endpoint: await endpointOf(server), spans, batchSizes };
}

export const collectors = async () => ({
  grpc: await overGrpc(),
  http: await overHttp('http/protobuf', '/v1/traces', 'application/x-protobuf', readOtlp),
  zipkin: await overHttp('zipkin', '/api/v2/spans', 'application/json', readZipkin),
});
