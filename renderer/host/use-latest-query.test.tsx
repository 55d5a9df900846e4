// @vitest-environment happy-dom
import { skipToken, useQuery } from '@tanstack/react-query';
import { act, screen, waitFor } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { renderView } from '../../test-support/render';
import { stubHost } from '../../test-support/stub-host';
import { useLatestQuery, useThrottledQuery } from './use-latest-query';

/** A view of a query whose calls the test settles one by one. */
function setUp(useResult: typeof useLatestQuery<string>, debounce = 0) {
  const calls: { key: string; resolve: (data: string) => void; reject: (error: Error) => void }[] = [];
  function View({ text }: { text: string }) {
    const call = () => new Promise<string>((resolve, reject) => calls.push({ key: text, resolve, reject }));
    const { data, error, isPending } = useResult(
      { queryKey: [text], queryFn: text ? call : skipToken },
      debounce,
    );
    return <output aria-busy={isPending}>{[data, error?.message].join('')}</output>;
  }
  const { rerender } = renderView(<View text="a" />);
  return { calls, type: (text: string) => rerender(<View text={text} />) };
}

const expectShown = (text: string, busy: boolean) =>
  waitFor(() => expect(screen.getByRole('status', { busy }).textContent).toBe(text));

test('the last result, data or error, stays until the next arrives', async () => {
  const { calls, type } = setUp(useLatestQuery);
  calls[0].resolve('valid');
  await expectShown('valid', false);
  type('b');
  await expectShown('valid', true);
  calls[1].reject(new Error('broken'));
  await expectShown('broken', false);
  type('c');
  await expectShown('broken', true);
  type('');
  await expectShown('', false);
});

test('keys within the debounce are not fetched, and a late result is dropped', async () => {
  const { calls, type } = setUp(useLatestQuery, 20);
  type('b');
  type('c');
  await waitFor(() => expect(calls.map(({ key }) => key)).toEqual(['a', 'c']));
  calls[1].resolve('new');
  calls[0].resolve('old');
  await expectShown('new', false);
});

test('a throttled query shows each result, and then fetches only the newest key', async () => {
  const { calls, type } = setUp(useThrottledQuery);
  type('b');
  type('c');
  expect(calls).toHaveLength(1);
  calls[0].resolve('first');
  await expectShown('first', true);
  expect(calls.map(({ key }) => key)).toEqual(['a', 'c']);
});

test('a change on a broker refetches a query whose first fetch is still running', async () => {
  const host = stubHost({});
  const queryFn = vi
    .fn()
    .mockReturnValueOnce(new Promise(() => undefined))
    .mockResolvedValue('after');
  function View() {
    return useQuery({ queryKey: ['history'], queryFn, meta: { refetchOn: 'publish.changed' } }).data;
  }
  renderView(<View />);
  await act(() => host.emit('publish.changed', undefined));
  expect(await screen.findByText('after')).toBeDefined();
});
