import type { Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { readdirSync, createReadStream } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { launchBrowser, startHost } from './app';
import { watchTasks } from './long-tasks';
import { startMosquitto } from './mosquitto';
import { setUpPlant } from './plant';
import { reportFigure, reportTarget } from './report';
import type { Vitals } from './vitals.child';

/** The Traffic panel under a flood from Mosquitto: with the list in view, a recording and a shadow run all at once. */

const perSecond = 10_000;
const seconds = 60;
/** By then the list has long been full, and the heaps have found their size. */
const settledAfter = 20;

const beside = (name: string): URL => new URL(`${name}.child.js`, import.meta.url);
const numberIn = (text: string, pattern: RegExp): number =>
  Number(pattern.exec(text)?.[1]?.replaceAll(',', '') ?? 0);

/** How many lines the capture has, and how many numbers are missing between them. */
async function readCapture(path: string): Promise<{ lines: number; missing: number }> {
  let [count, lastLine] = [0, ''];
  for await (lastLine of createInterface(createReadStream(path))) count++;
  const last = numberIn(lastLine, /sequence\\":(\d+)/);
  return { lines: count, missing: last + 1 - count };
}

const mosquitto = await startMosquitto();
const { home, folder } = setUpPlant(mosquitto.port, 'plant/#');
const browser = await launchBrowser();
const host = await startHost(folder, home, ['--import', beside('vitals').href]);
let flood: ReturnType<typeof spawn> | undefined;
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const panel = page.getByRole('tabpanel', { name: 'Traffic' });
  const button = (name: string): ReturnType<Page['getByRole']> =>
    panel.getByRole('button', { name, exact: true });
  const show = (view: string): Promise<void> => panel.getByRole('radiogroup').getByText(view).click();
  await page.goto(host.url);
  await page.getByRole('tab', { name: 'Traffic' }).click();
  for (const name of ['Connect to plant', 'Subscribe', 'Record']) await button(name).click();
  await button('Stop recording').waitFor();
  await show('Shadow run');
  // The editors load in the background after the start, which is not the traffic's doing.
  await sleep(3000);

  const devTools = await page.context().newCDPSession(page);
  async function pageHeap(): Promise<number> {
    await devTools.send('HeapProfiler.collectGarbage');
    return (await devTools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20;
  }
  const longestTask = await watchTasks(page);
  const vitals: Vitals[] = [];
  host.lines.on('line', (line) => vitals.push(JSON.parse(line) as Vitals));
  flood = spawn(process.execPath, [fileURLToPath(beside('flood')), `${mosquitto.port}`, `${perSecond}`], {
    stdio: 'inherit',
  });
  const start = performance.now();
  const until = (second: number): Promise<void> => sleep(start + second * 1000 - performance.now());
  await panel.getByText('Would drop').waitFor();
  await show('Messages');
  await until(settledAfter);
  const earlyHeap = await pageHeap();
  await until(seconds / 2);
  await panel.getByLabel('Filter the messages').fill('is:invalid sensor-7');
  await until(seconds - 15);
  await panel.getByLabel('Filter the messages').fill('');
  await until(seconds);

  const stop = await button('Stop').elementHandle();
  const stopMilliseconds = await stop.evaluate(async (element: HTMLElement) => {
    const clicked = performance.now();
    element.click();
    while (element.textContent === 'Stop') await new Promise(requestAnimationFrame);
    return performance.now() - clicked;
  });
  flood.kill();
  const during = vitals.slice();
  const [task, lateHeap] = [await longestTask(), await pageHeap()];

  await show('Shadow run');
  let shadow = '';
  for (let before; shadow !== before; await sleep(2000))
    [before, shadow] = [shadow, await panel.getByRole('region', { name: 'Shadow run' }).innerText()];
  const totals = await panel.getByRole('group', { name: 'Traffic totals' }).innerText();
  const [received, skipped] = [numberIn(totals, /([\d,]+) messages/), numberIn(totals, /([\d,]+) skipped/)];
  const [compared, passedOver] = [
    numberIn(shadow, /of ([\d,]+) messages/),
    numberIn(shadow, /Skipped ([\d,]+)/),
  ];
  const captures = join(folder, '.sluice/captures');
  const capture = await readCapture(join(captures, readdirSync(captures)[0] ?? ''));

  const ms = (atMost: number): { atMost: number; unit: string } => ({ atMost, unit: ' ms' });
  // Between collections it swings by a quarter. What is kept shows in its low points.
  const memoryOf = (some: Vitals[]): number => Math.min(...some.map(({ megabytes }) => megabytes));
  const [early, late] = [
    memoryOf(during.slice(settledAfter, 2 * settledAfter)),
    memoryOf(during.slice(-settledAfter)),
  ];
  const fromTo = (from: number, to: number): string =>
    `from ${from.toFixed(0)} MB after ${settledAfter} s to ${to.toFixed(0)} MB`;
  reportTarget(
    'messages received, of those due',
    received / (perSecond * seconds),
    { atLeast: 0.98 },
    `${received} in ${seconds} s`,
  );
  reportTarget("the window's longest task", task, ms(100), 'those up to 50 ms count as 0');
  reportTarget(
    "the host's longest stall",
    Math.max(...during.map((each) => each.stallMilliseconds)),
    ms(100),
    'of its main thread',
  );
  reportTarget('Stop answers', stopMilliseconds, ms(1000), 'while the flood goes on');
  reportTarget("the host's memory grows", late / early, { atMost: 1.15 }, fromTo(early, late));
  reportTarget(
    "the window's heap grows",
    lateHeap / earlyHeap,
    { atMost: 1.15 },
    fromTo(earlyHeap, lateHeap),
  );
  reportTarget(
    'messages unaccounted for',
    Math.abs(received - skipped - passedOver - compared) +
      Math.abs(received - capture.lines) +
      capture.missing,
    { atMost: 0, unit: '' },
    `${capture.lines} recorded, ${compared} in the shadow run, ${skipped + passedOver} counted as skipped`,
  );
  const cpu = ((during.at(-1)?.cpuSeconds ?? 0) - (during[0]?.cpuSeconds ?? 0)) / (during.length - 1);
  reportFigure(
    "the host's peak memory",
    `${Math.max(...during.map(({ megabytes }) => megabytes)).toFixed(0)} MB`,
  );
  reportFigure("the host's CPU", `${(100 * cpu).toFixed(0)}% of one core`);
} finally {
  flood?.kill();
  mosquitto.stop();
  await host.stop();
  await browser.close();
}
