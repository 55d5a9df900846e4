import { expect, type Page, type Request } from '@playwright/test';

const quietMilliseconds = 1000;

/**
 * Views and their workers load on demand, and a host that is killed meanwhile makes the browser log an error.
 * Gives the function that waits until the page is idle and fetches nothing more.
 */
export function watchDownloads(page: Page) {
  const pending = new Set<Request>();
  let started = 0;
  page.on('request', (request) => {
    started++;
    pending.add(request);
  });
  page.on('requestfinished', (request) => pending.delete(request));
  page.on('requestfailed', (request) => pending.delete(request));

  async function staysQuiet() {
    const before = started;
    // The end of a worker's own script is not always reported, but a worker that answers has loaded it.
    const running = await Promise.all(page.workers().map((worker) => worker.evaluate(() => location.href)));
    if ([...pending].some((request) => !running.includes(request.url()))) return false;
    await page.waitForTimeout(quietMilliseconds);
    // A frame, since headless Chromium may never run an idle callback on a page that stands still.
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
    return started === before;
  }
  return () => expect.poll(staysQuiet).toBe(true);
}
