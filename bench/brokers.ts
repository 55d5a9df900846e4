import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { collections } from '../shared/broker/data-hub-routes';
import { occupyPort } from '../test-support/ports';
import { writeFiles } from '../test-support/write-files';
import { scratchFolder } from './measure';
import { readingSchema, validatingPolicy } from './readings';

/** Brokers to measure, each a process of its own that ends with the benchmark. */

export interface Started {
  url: string;
  stop(): void;
}

function started(child: ChildProcessWithoutNullStreams, url: string): Started {
  const stop = (): void => void child.kill();
  process.on('exit', stop);
  return { url, stop };
}

/** With no limit on its queues, so that it drops nothing. */
export async function startMosquitto(): Promise<Started> {
  const { port, release } = await occupyPort();
  await release();
  const lines = [
    `user ${userInfo().username}`,
    `listener ${port} 127.0.0.1`,
    'allow_anonymous true',
    'max_queued_messages 0',
  ];
  const folder = writeFiles(scratchFolder(), { 'mosquitto.conf': `${lines.join('\n')}\n` });
  const env = { PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) };
  const child = spawn('mosquitto', ['-c', join(folder, 'mosquitto.conf')], { env });
  await new Promise((resolve, reject) => {
    createInterface(child.stderr).on('line', (line) => line.endsWith(' running') && resolve(line));
    child.on('error', reject).on('exit', () => reject(new Error('Mosquitto ended.')));
  });
  return started(child, `mqtt://127.0.0.1:${port}`);
}

/** It validates every reading of the plant against its JSON Schema. */
export async function startValidatingSandbox(tracingFiles?: Record<string, string>): Promise<Started> {
  const tracing = tracingFiles ? ['--tracing', writeFiles(scratchFolder(), tracingFiles)] : [];
  const child = spawn(process.execPath, [
    'dist/node/cli.js',
    'sandbox',
    '--mqtt-port',
    '0',
    '--rest-port',
    '0',
    '--json',
    ...tracing,
  ]);
  const [line] = (await once(createInterface(child.stdout), 'line')) as [string];
  const { mqtt, rest } = JSON.parse(line) as Record<'mqtt' | 'rest', string>;
  const sandbox = started(child, mqtt);
  const bodies = {
    schema: { id: 'reading', type: 'JSON', schemaDefinition: btoa(JSON.stringify(readingSchema())) },
    'data-policy': validatingPolicy('readings', 'plant/#', 'reading'),
  };
  for (const kind of ['schema', 'data-policy'] as const) {
    const answer = await fetch(rest + collections[kind].path, {
      method: 'POST',
      body: JSON.stringify(bodies[kind]),
    });
    if (!answer.ok) throw new Error(await answer.text());
  }
  return sandbox;
}
