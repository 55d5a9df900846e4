import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './folders';
import { freePorts } from './ports';

/**
 * Starts the system's Mosquitto on loopback for the running test. `settings` are more lines of its config, and
 * each of `listeners` those of one more listener. To start it again where it was, pass its `ports`.
 */
export async function startMosquitto(
  settings = ['allow_anonymous true'],
  listeners: string[][] = [],
  fixedPorts?: number[],
) {
  const ports = fixedPorts ?? (await freePorts(listeners.length + 1));
  const [port] = ports;
  const lines = [
    `user ${userInfo().username}`,
    'log_dest stderr',
    // Without the domain, a WebSocket listener takes no notice of its address.
    ...[settings, ...listeners].flatMap((own, index) => [
      `listener ${ports[index]} 127.0.0.1`,
      'socket_domain ipv4',
      ...own,
    ]),
  ];
  const folder = temporaryFolder({ 'mosquitto.conf': `${lines.join('\n')}\n` });
  const env = { PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) };
  const child = spawn('mosquitto', ['-c', join(folder, 'mosquitto.conf')], { env });
  const ended = once(child, 'close');
  const stop = async () => void (child.kill() && (await ended));
  onTestFinished(stop);
  const log: string[] = [];
  await new Promise((resolve, reject) => {
    createInterface(child.stderr).on(
      'line',
      (line) => log.push(line) && line.endsWith(' running') && resolve(line),
    );
    ended.then(() => reject(new Error(`Mosquitto ended: ${log.join('\n')}`)), reject);
  });
  return { url: `mqtt://127.0.0.1:${port}`, port, ports, log, stop };
}
