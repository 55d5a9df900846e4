import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './folders';
import { occupyPort } from './ports';

/** Starts the system's Mosquitto on loopback for the running test. `settings` are more lines of its config. */
export async function startMosquitto(settings = ['allow_anonymous true']) {
  const { port, release } = await occupyPort();
  await release();
  const lines = [`user ${userInfo().username}`, 'log_dest stderr', `listener ${port} 127.0.0.1`, ...settings];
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
  return { url: `mqtt://127.0.0.1:${port}`, port, log, stop };
}
