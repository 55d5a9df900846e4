import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder } from './folders';
import { freePorts } from './ports';

/** Collectors from conda-forge, which `.ci/tools` installs. Each listens on loopback until the running test ends. */

const programs = fileURLToPath(new URL('../.cache/tools/collectors/bin', import.meta.url));

async function start(command: string, args: string[], ports: number[]) {
  const env = { PATH: `${programs}:${process.env.PATH}`, TERM: 'xterm', HOME: temporaryFolder() };
  const child = spawn(command, args, { env });
  const ended = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  onTestFinished(async () => void (child.kill() && (await ended)));
  const isListening = async (port: number) => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect').finally(() => socket.destroy());
  };
  await Promise.race([
    vi.waitFor(() => Promise.all(ports.map(isListening)), 30_000),
    ended.then(() => Promise.reject(new Error(`${command} ended: ${output}`))),
  ]);
  return () => output;
}

/** Each of these would otherwise be opened on every interface. */
const jaegerListeners = [
  'collector.zipkin.host-port',
  'query.http-server.host-port',
  'query.grpc-server.host-port',
  'collector.grpc-server.host-port',
  'collector.http-server.host-port',
  'admin.http.host-port',
  'http-server.host-port',
  'processor.jaeger-binary.server-host-port',
  'processor.jaeger-compact.server-host-port',
  'processor.zipkin-compact.server-host-port',
];

/** Jaeger 1.31, which takes Zipkin but not yet OTLP. */
export async function startJaeger() {
  const ports = await freePorts(jaegerListeners.length);
  const [zipkin, query, , grpc] = ports;
  const flags = jaegerListeners.map((name, at) => `--${name}=127.0.0.1:${ports[at]}`);
  await start(
    'jaeger-all-in-one',
    [...flags, `--reporter.grpc.host-port=127.0.0.1:${grpc}`],
    [zipkin, query],
  );
  return { zipkin: `http://127.0.0.1:${zipkin}`, query: `http://127.0.0.1:${query}` };
}

/** The OpenTelemetry Collector's OTLP receiver, as otel-tui embeds it. It draws what it gets on a terminal. */
export async function startOtlpCollector() {
  const [grpc, http] = await freePorts(2);
  const command = `stty cols 250 rows 50; exec otel-tui --host 127.0.0.1 --grpc ${grpc} --http ${http} --disable-internal-metrics`;
  const screen = await start(
    'script',
    ['--quiet', '--flush', '--command', command, '/dev/null'],
    [grpc, http],
  );
  return { grpc: `http://127.0.0.1:${grpc}`, 'http/protobuf': `http://127.0.0.1:${http}`, screen };
}
