import type { Page } from '@playwright/test';

/** What a paste would bring. The desktop app gives its page no other way to read the clipboard. */
export async function clipboardText(page: Page) {
  const paste = await page.evaluateHandle(() => ({
    text: new Promise((resolve) => {
      function take(event: ClipboardEvent) {
        event.preventDefault();
        event.stopPropagation();
        resolve(event.clipboardData.getData('text/plain'));
      }
      addEventListener('paste', take, { capture: true, once: true });
    }),
  }));
  await page.keyboard.press('ControlOrMeta+v');
  return paste.evaluate(({ text }) => text);
}
