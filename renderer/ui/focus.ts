export const isTextField = (target: Element): boolean =>
  target.closest('input, textarea, select, [contenteditable="true"], .monaco-editor') !== null;

export const isInDialog = (target: Element | null): boolean =>
  Boolean(target?.closest('[role="dialog"][aria-modal="true"]'));
