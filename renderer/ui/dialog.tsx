import { Modal } from '@mantine/core';
import { Suspense, type ReactNode } from 'react';
import { create } from 'zustand';

interface Dialog {
  id: number;
  title: string;
  size: number | string;
  body: ReactNode;
  cancel(): void;
}

const useDialogs = create<{ open: Dialog[] }>(() => ({ open: [] }));
let lastId = 0;

/** Shows a dialog. Resolves with what its body passes to `close`, or with undefined if it is dismissed. */
export function showDialog<T = void>(
  title: string,
  body: (close: (result?: T) => void) => ReactNode,
  size: number | string = 460,
): Promise<T | undefined> {
  const id = ++lastId;
  const opener = document.activeElement;
  return new Promise((resolve) => {
    const close = (result?: T): void => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      if (opener instanceof HTMLElement) opener.focus();
      resolve(result);
    };
    useDialogs.setState(({ open }) => ({
      open: [...open, { id, title, size, body: body(close), cancel: () => close() }],
    }));
  });
}

const fields = 'input:not([type="radio"]), input:checked, select, textarea';

/** When its timer has run, the focus trap moves the focus to this mark. The user may be in another field by then. */
function markFocused(body: HTMLElement): void {
  if (!body.contains(document.activeElement)) return;
  for (const marked of body.querySelectorAll('[data-autofocus]')) marked.removeAttribute('data-autofocus');
  document.activeElement?.setAttribute('data-autofocus', 'true');
}

function focusFirstField(body: HTMLElement): boolean {
  const marked = body.querySelectorAll<HTMLElement>('[data-autofocus]');
  for (const field of [...marked, ...body.querySelectorAll<HTMLElement>(fields)]) {
    field.focus();
    // A hidden or disabled one refuses.
    if (document.activeElement !== field) continue;
    markFocused(body);
    return true;
  }
  return false;
}

/**
 * The focus trap waits for a timer, and keys typed before that would reach what is behind the dialog. It also
 * looks only once, and so misses a body whose code or data is still on its way.
 */
function startInFirstField(body: HTMLElement | null): (() => void) | undefined {
  if (!body || focusFirstField(body)) return undefined;
  const observer = new MutationObserver(() => {
    if (body.contains(document.activeElement) || focusFirstField(body)) observer.disconnect();
  });
  observer.observe(body, { childList: true, subtree: true });
  return () => observer.disconnect();
}

export function Dialogs(): ReactNode {
  const open = useDialogs((state) => state.open);
  return open.map((dialog, index) => {
    const isTop = index === open.length - 1;
    return (
      <Modal.Root
        key={dialog.id}
        opened
        size={dialog.size}
        onClose={() => dialog.cancel()}
        closeOnEscape={isTop}
        // A stray click must not throw away what was typed.
        closeOnClickOutside={false}
        trapFocus={isTop}
        returnFocus={false}
        zIndex={200 + index}
      >
        <Modal.Overlay />
        <Modal.Content>
          {/* A header element would be the page's second banner. */}
          <Modal.Header role="presentation">
            <Modal.Title>{dialog.title}</Modal.Title>
            <Modal.CloseButton aria-label="Close" />
          </Modal.Header>
          <Modal.Body>
            <div ref={startInFirstField} onFocus={({ currentTarget }) => markFocused(currentTarget)}>
              <Suspense>{dialog.body}</Suspense>
            </div>
          </Modal.Body>
        </Modal.Content>
      </Modal.Root>
    );
  });
}
