import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { on, once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';

/** Asks an Electron app's page for values. Playwright would add its own scripts to the start that is being timed. */

export interface DevTools {
  /** Waits for a promise, and asks again if the page navigates meanwhile. */
  evaluate(expression: string): Promise<unknown>;
  close(): void;
}

interface Answer {
  result?: { result: { value: unknown }; exceptionDetails?: unknown };
}

async function portOf(child: ChildProcessWithoutNullStreams): Promise<string> {
  let log = '';
  for await (const line of createInterface(child.stderr)) {
    const port = /^DevTools listening on ws:\/\/127\.0\.0\.1:(\d+)/.exec(line)?.[1];
    if (port) return port;
    log += `${line}\n`;
  }
  throw new Error(`Electron ended:\n${log}`);
}

/** `child` must have been started with `--remote-debugging-port=0`. */
export async function attachTo(child: ChildProcessWithoutNullStreams): Promise<DevTools> {
  const port = await portOf(child);
  child.stderr.resume();
  let address: string | undefined;
  while (!address) {
    const targets = (await (await fetch(`http://127.0.0.1:${port}/json`)).json()) as Record<string, string>[];
    address = targets.find(({ type }) => type === 'page')?.webSocketDebuggerUrl;
    if (!address) await sleep(10);
  }
  const socket = new WebSocket(address);
  await once(socket, 'open');
  const answers = on(socket, 'message', { signal: AbortSignal.timeout(60_000) });
  return {
    async evaluate(expression) {
      for (;;) {
        socket.send(
          JSON.stringify({ id: 1, method: 'Runtime.evaluate', params: { expression, awaitPromise: true } }),
        );
        const [text] = (await answers.next()).value as [Buffer];
        const { result } = JSON.parse(text.toString()) as Answer;
        if (result && !result.exceptionDetails) return result.result.value;
      }
    },
    close: () => socket.terminate(),
  };
}
