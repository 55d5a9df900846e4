import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { launchBrowser, startHost } from './app';
import { watchTasks } from './long-tasks';
import { startMosquitto } from './mosquitto';
import { setUpPlant } from './plant';
import { reportTarget } from './report';

/** The live topic tree under a flood on 5,020 topics, while its levels are opened and scrolled. */

const perSecond = 20_000;
const seconds = 15;
const lines = 20;

const mosquitto = await startMosquitto();
const { home, folder } = setUpPlant(mosquitto.port, 'plant/line-1/#');
const browser = await launchBrowser();
const host = await startHost(folder, home);
let flood: ReturnType<typeof spawn> | undefined;
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(host.url);
  await page.getByRole('tab', { name: 'Traffic' }).click();
  for (const name of ['Connect to plant', 'Open in a tab', 'Subscribe'])
    await page.getByRole('button', { name, exact: true }).click();
  await page.getByText('Waiting for messages').waitFor();
  // The editors load in the background after the start, which is not the traffic's doing.
  await sleep(3000);

  const longestTask = await watchTasks(page);
  const program = fileURLToPath(new URL('flood.child.js', import.meta.url));
  flood = spawn(process.execPath, [program, `${mosquitto.port}`, `${perSecond}`], { stdio: 'inherit' });
  const tree = page.getByRole('tree', { name: 'Topics' });
  await tree.focus();
  async function receivedSoFar(): Promise<number> {
    const totals = await page.getByRole('group', { name: 'Traffic totals' }).innerText();
    return Number(/([\d,]+) messages?/.exec(totals)?.[1]?.replaceAll(',', ''));
  }
  // By then the flood has caught up with its start.
  await sleep(2000);
  const [before, start] = [await receivedSoFar(), performance.now()];
  await page.keyboard.press('End');
  for (let line = 1; line <= lines; line++) {
    for (const key of ['ArrowRight', 'ArrowUp']) await page.keyboard.press(key);
    await sleep(start + (1000 * seconds * line) / lines - performance.now());
  }
  const received = (await receivedSoFar()) - before;
  const due = (perSecond * (performance.now() - start)) / 1000;
  reportTarget(
    'messages received, of those due',
    received / due,
    { atLeast: 0.95 },
    `${received} in about ${seconds} s`,
  );
  reportTarget(
    "the window's longest task",
    await longestTask(),
    { atMost: 100, unit: ' ms' },
    'those up to 50 ms count as 0',
  );
} finally {
  flood?.kill();
  mosquitto.stop();
  await host.stop();
  await browser.close();
}
