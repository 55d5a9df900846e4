import { expect, type Locator, type Page } from '@playwright/test';

/** Drives the `<CodeEditor>` or `<CodeDiff>` with this label. */
export function codeEditor(scope: Page | Locator, label: string) {
  const frame = scope.locator(`[data-code-editor=${JSON.stringify(label)}]`);
  const input = frame.locator('textarea.inputarea');

  /** Pastes at the cursor. Typing would have Monaco indent lines. */
  const paste = (text: string) =>
    input.evaluate((area, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      area.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);

  // Monaco draws spaces as no-break spaces, and only the lines in view, in any order.
  const text = () =>
    frame.locator('.view-line').evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll('\u00a0', ' '))
        .join('\n'),
    );

  return {
    frame,
    /** Takes keys: `input.press('Control+End')`, `input.pressSequentially('abc')`. */
    input,
    paste,
    /** What is in view. Read it inside `expect.poll`. */
    text,
    errors: frame.locator('.squiggly-error'),
    warnings: frame.locator('.squiggly-warning'),
    suggestions: frame.locator('.suggest-widget.visible .monaco-list-row'),
    /** Replaces all of the text. */
    async fill(content: string) {
      await input.press('ControlOrMeta+a');
      await input.press('Delete');
      await expect.poll(text).toBe('');
      if (content === '') return;
      await paste(content);
      await expect.poll(text).not.toBe('');
    },
  };
}
