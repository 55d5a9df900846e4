import type * as Playwright from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toJsonText } from '../shared/json/value';
import { newStep } from '../shared/policy/edits/new-items';
import { log } from '../shared/policy/functions/log';
import { templates } from '../shared/workspace/policy-templates';
import { launchBrowser, startHost } from './app';
import { scratchFolder } from './measure';
import { median, reportFigure, reportTarget } from './report';

/** The app in a real browser: how soon it is usable, and how soon an edit shows its problem. */

const home = scratchFolder();

const longPath = (length: number): object => ({
  pipeline: Array.from({ length }, (_, index) => ({
    ...newStep(log, {}, { message: '${clientId} on ${topic}' }),
    id: `log-${index}`,
  })),
});

function makeWorkspace(size: number, steps = 0): string {
  const folder = join(home, `workspace-${size}`);
  function write(path: string, value: object): void {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), toJsonText(value));
  }
  write('sluice.json', { formatVersion: 1, name: 'Bench' });
  for (let index = 0; index < size; index++) {
    const [id, schemaId] = [`policy-${index}`, `schema-${index}`];
    write(`policies/${id}.json`, {
      id,
      ...templates[0]?.body({ matching: `sites/${index}/+/status`, schemaId, scriptId: '' }),
      onSuccess: longPath(steps),
    });
    write(`schemas/${schemaId}/meta.json`, { id: schemaId, format: 'json' });
    write(`schemas/${schemaId}/schema.json`, {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: { time: { type: 'integer' }, [`value${index}`]: { type: 'number', minimum: index } },
      required: ['time'],
    });
  }
  return folder;
}

const browser = await launchBrowser();

/** Times from the start of `sluice open` until `ready` is on the page, then hands the page to `work`. */
async function open(
  folder: string,
  ready: string,
  work?: (page: Playwright.Page) => Promise<void>,
): Promise<number> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const start = performance.now();
  const host = await startHost(folder, join(home, 'user'));
  try {
    await page.goto(host.url, { waitUntil: 'commit' });
    // The first time, many policies open on their overview. The policy's tab is stored from then on.
    await page.waitForFunction((selector) => {
      document.querySelector<HTMLElement>('[role="table"] button[title="policy-0"]')?.click();
      return document.querySelector(selector);
    }, ready);
    const time = performance.now() - start;
    await work?.(page);
    return time;
  } finally {
    await page.close();
    await host.stop();
  }
}

/** From each key that breaks or fixes the topic filter until the frame in which its card says so. */
async function timeEdits(page: Playwright.Page, name: string): Promise<void> {
  await page.getByLabel('Topic filter').press('End');
  const times: number[] = [];
  for (let round = 0; round < 30; round++) {
    const breaks = round % 2 === 0;
    const timing = await page.evaluateHandle((wanted) => {
      const frame = (): Promise<number> => new Promise(requestAnimationFrame);
      const shown = (): boolean =>
        document.querySelector('[data-card="/matching"][data-problem="error"]') !== null;
      async function measure(): Promise<number> {
        const key = await new Promise<Event>((resolve) =>
          addEventListener('keydown', resolve, { once: true }),
        );
        do await frame();
        while (shown() !== wanted);
        await new Promise((resolve) => setTimeout(resolve));
        return performance.now() - key.timeStamp;
      }
      return { time: measure() };
    }, breaks);
    await page.keyboard.press(breaks ? '#' : 'Backspace');
    times.push(await timing.evaluate(({ time }) => time));
  }
  reportTarget(
    `an edit shows its problem, ${name}`,
    median(times),
    { atMost: 100, unit: ' ms' },
    `median of ${times.length}`,
  );
}

try {
  const [empty, small, large] = [makeWorkspace(0), makeWorkspace(10), makeWorkspace(5000)];
  // The large workspace counts as usable once its first policy can be edited; the empty one has only its frame to draw.
  const [frame, canvas] = ['[role="tree"]', 'main:has([data-field]) [data-card]'];
  await open(small, canvas, (page) => timeEdits(page, '10 policies'));
  await open(makeWorkspace(1, 58), canvas, (page) => timeEdits(page, 'a policy of 60 steps'));
  await open(large, canvas, (page) => timeEdits(page, '5,000 policies'));
  const times = { empty: [] as number[], small: [] as number[], large: [] as number[] };
  for (let round = 0; round < 5; round++) {
    times.empty.push(await open(empty, frame));
    times.small.push(await open(small, canvas));
    times.large.push(await open(large, canvas));
  }
  const milliseconds = (values: number[]): string => `${median(values).toFixed(0)} ms`;
  reportTarget(
    '5,000 policies and 5,000 schemas are usable',
    median(times.large) / median(times.empty),
    { atMost: 3 },
    `${milliseconds(times.large)} against ${milliseconds(times.empty)} for an empty workspace`,
  );
  reportFigure('10 policies and 10 schemas are usable', milliseconds(times.small));
} finally {
  await browser.close();
}
