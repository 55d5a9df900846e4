import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { occupyPort } from './ports';

/** Debian's own proxies, on loopback. Whoever starts one stops it. */

async function serve(scheme: string, command: (port: number, folder: string) => string[]) {
  const { port, release } = await occupyPort();
  await release();
  const folder = mkdtempSync(join(tmpdir(), 'sluice-'));
  const [program, ...args] = command(port, folder);
  const child = spawn(program, args);
  const ended = once(child, 'close');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  for (let isUp = false; !isUp; await sleep(20)) {
    if (child.exitCode !== null) throw new Error(`${program} ended: ${log}`);
    const probe = connect(port, '127.0.0.1');
    isUp = await once(probe, 'connect').then(Boolean, () => false);
    probe.destroy();
  }
  return {
    url: `${scheme}://127.0.0.1:${port}`,
    port,
    log: () => log,
    async stop() {
      if (child.kill('SIGKILL')) await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** `settings` are more lines of its config. Its log has the first line of each request. */
export const startTinyproxy = (...settings: string[]) =>
  serve('http', (port, folder) => {
    const config = join(folder, 'tinyproxy.conf');
    writeFileSync(
      config,
      [`Port ${port}`, 'Listen 127.0.0.1', 'LogLevel Connect', 'Timeout 60', ...settings, ''].join('\n'),
    );
    return ['tinyproxy', '-d', '-c', config];
  });

export const startMicrosocks = (...flags: string[]) =>
  serve('socks5', (port) => ['microsocks', '-i', '127.0.0.1', '-p', String(port), ...flags]);
