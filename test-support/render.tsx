import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { act, cleanup, render } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { useState, type ReactNode } from 'react';
import { onTestFinished } from 'vitest';
import { queryClient } from '../renderer/host/query-client';
import { Dialogs } from '../renderer/ui/dialog';
import { theme } from '../renderer/ui/theme';

const Providers = ({ children }: { children: ReactNode }) => (
  <MantineProvider theme={theme} env="test">
    <QueryClientProvider client={queryClient}>
      {children}
      <Dialogs />
    </QueryClientProvider>
  </MantineProvider>
);

/** Renders with the window's providers. The test file starts with `// @vitest-environment happy-dom`. */
export function renderView(view: ReactNode) {
  const user = userEvent.setup({ delay: null });
  const { rerender } = render(view, { wrapper: Providers });
  onTestFinished(() => {
    // Open dialogs are in a store, which outlives the page.
    for (const button of document.querySelectorAll<HTMLElement>('.mantine-Modal-close'))
      act(() => button.click());
    cleanup();
    queryClient.clear();
  });
  /** Replaces the text of a field in one step, which is much quicker than typing it. */
  async function fill(field: HTMLElement, text: string) {
    await user.clear(field);
    if (text !== '') await user.paste(text);
  }
  return { user, fill, rerender };
}

/** `closed` is what `open` returns. */
export async function renderDialog<T>(open: () => Promise<T>) {
  const view = renderView(null);
  let closed: Promise<T>;
  await act(async () => void (closed = open()));
  // The focus trap sets the focus on a timer.
  await act(() => new Promise((resolve) => setTimeout(resolve)));
  return { ...view, closed };
}

/** Holds the state of a controlled input, and reports each change. */
export function Controlled<T>(props: {
  initial: T;
  onChange: (value: T) => void;
  children: (value: T, change: (value: T) => void) => ReactNode;
}) {
  const [value, setValue] = useState(props.initial);
  return props.children(value, (next) => {
    setValue(next);
    props.onChange(next);
  });
}
