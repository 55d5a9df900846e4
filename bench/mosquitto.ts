import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { occupyPort } from '../test-support/ports';
import { scratchFolder } from './measure';

/** Starts the system's Mosquitto on loopback. It queues without limit, so that what goes missing is not its doing. */
export async function startMosquitto(): Promise<{ port: number; stop(): void }> {
  const { port, release } = await occupyPort();
  await release();
  const config = join(scratchFolder(), 'mosquitto.conf');
  const lines = [
    `user ${userInfo().username}`,
    `listener ${port} 127.0.0.1`,
    'allow_anonymous true',
    'max_queued_messages 0',
  ];
  writeFileSync(config, `${lines.join('\n')}\n`);
  const child = spawn('mosquitto', ['-c', config], {
    env: { PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) },
  });
  await new Promise((resolve, reject) => {
    createInterface(child.stderr).on('line', (line) => line.endsWith(' running') && resolve(line));
    child.on('error', reject).on('close', () => reject(new Error('Mosquitto did not start.')));
  });
  return { port, stop: () => void child.kill() };
}
