import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { collections } from '../shared/dialects/data-hub/routes';
import { writeFiles } from '../test-support/write-files';
import { scratchFolder } from './measure';
import { readingSchema, validatingPolicy } from './readings';

/** A sandbox in a process of its own, which validates every reading of the plant against its JSON Schema. */
export async function startValidatingSandbox(
  tracingFiles?: Record<string, string>,
): Promise<{ url: string; stop(): void }> {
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
  const stop = (): void => void child.kill();
  process.on('exit', stop);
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
  return { url: mqtt, stop };
}
