import { expect, onTestFinished } from 'vitest';
import { startSluice } from './sluice';

/** Starts `sluice capture`, and resolves once it is subscribed. */
export async function startCapture(
  broker: string,
  args: string[],
  options?: Parameters<typeof startSluice>[1],
) {
  const capture = startSluice(['capture', '--broker', broker, ...args], options);
  onTestFinished(async () => void (await capture.stop('SIGKILL')));
  await expect.poll(() => capture.output.stderr, { timeout: 20_000 }).toContain('Recording');
  return capture;
}

export const eventsOf = (text: string) => text.split('\n').flatMap((line) => (line ? JSON.parse(line) : []));
