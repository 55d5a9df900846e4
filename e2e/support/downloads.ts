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
    if (pending.size > 0) return false;
    await page.waitForTimeout(quietMilliseconds);
    await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
    return started === before;
  }
  return () => expect.poll(staysQuiet).toBe(true);
}
