import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findElectron } from '../scripts/find-electron.js';
import { attachTo, type DevTools } from './devtools';
import { scratchFolder } from './measure';
import { median, reportFigure, reportTarget } from './report';

/** The desktop app with the example open, against an empty Electron window. Linux only: it reads /proc. */

const rounds = 9;
const settleMilliseconds = 3000;

// Chromium has no sandbox for root.
const user = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;
const home = scratchFolder();
if (user) chownSync(home, user.uid, user.gid);

/** The empty window is an app of its own too, so that Electron loads both the same way. */
const emptyApp = join(home, 'empty');
mkdirSync(emptyApp);
writeFileSync(
  join(emptyApp, 'package.json'),
  JSON.stringify({ name: 'empty', main: resolve('.cache/bench/empty-window.child.js') }),
);
const example = join(home, 'fleet');
execFileSync(process.execPath, ['dist/node/cli.js', 'init', example, '--example'], { ...user });

const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24'], {
  stdio: ['ignore', 'pipe', 'ignore'],
});
const display = `:${String((await once(server.stdout, 'data'))[0]).trim()}`;

/** The time of the frame after the one in which `selector` first matches, by the system's clock. */
const whenShown = (selector: string): string => `new Promise((resolve) => {
  const look = () => document.querySelector(${JSON.stringify(selector)}) ? requestAnimationFrame(() => resolve(Date.now())) : requestAnimationFrame(look);
  look();
})`;

/** Proportional set size, in which a page that processes share counts once. */
function megabytesOf(pid: number): number {
  const own = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1]) / 1024;
  const children = execFileSync('ps', ['-e', '-o', 'pid=,ppid='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([, parent]) => parent === pid);
  return children.reduce((sum, [child = 0]) => sum + megabytesOf(child), own);
}

interface Start {
  usable: number;
  complete: number;
  megabytes: number;
}

async function start(name: string, args: string[], usable: string, complete = usable): Promise<Start> {
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    SLUICE_HOME: join(home, name),
    DISPLAY: display,
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
  };
  const started = Date.now();
  const child = spawn(findElectron(), [...args, '--disable-gpu', '--remote-debugging-port=0'], {
    env,
    ...user,
  });
  const ended = once(child, 'close');
  let page: DevTools | undefined;
  try {
    page = await attachTo(child);
    const times = {
      usable: Number(await page.evaluate(whenShown(usable))) - started,
      complete: Number(await page.evaluate(whenShown(complete))) - started,
    };
    await sleep(settleMilliseconds);
    return { ...times, megabytes: megabytesOf(child.pid ?? 0) };
  } finally {
    page?.close();
    child.kill();
    await ended;
  }
}

try {
  const runs = { empty: [] as Start[], sluice: [] as Start[] };
  for (let round = 0; round <= rounds; round++) {
    runs.empty.push(await start('empty-user', [emptyApp], 'main'));
    runs.sluice.push(
      await start('user', [resolve('.'), example], 'main:has([data-field]) [data-card]', '.view-line'),
    );
  }
  // The first start fills the caches that every later one has.
  const [firstEmpty, first] = [runs.empty.shift(), runs.sluice.shift()];
  function compare(key: keyof Start, unit: string): [ratio: number, detail: string] {
    const [ours = NaN, theirs = NaN] = [runs.sluice, runs.empty].map((all) =>
      median(all.map((run) => run[key])),
    );
    return [ours / theirs, `${ours.toFixed(0)} against ${theirs.toFixed(0)} ${unit}`];
  }
  const [[time, times], [memory, sizes]] = [compare('usable', 'ms'), compare('megabytes', 'MB')];
  reportTarget('from launch to a usable designer', time, { atMost: 2 }, times);
  reportTarget('memory of all its processes', memory, { atMost: 2 }, sizes);
  reportFigure("until the Run panel's editor shows too", compare('complete', 'ms')[1]);
  reportFigure('the very first launch', `${first?.usable} against ${firstEmpty?.usable} ms`);
} finally {
  server.kill();
}
