// @vitest-environment happy-dom
import { act, renderHook } from '@testing-library/react';
import { expect, onTestFinished, test } from 'vitest';
import type { ShownPlan } from '../../../shared/api/publish';
import { breakingNotice, type Step } from '../../../shared/publish/step';
import { noFilter } from './step-filter';
import { usePublish } from './store';
import { useSelection } from './use-selection';

const step = (id: string, more: Partial<Step> = {}): Step => ({
  ...{ action: 'create', kind: 'schema', id, file: id, before: '', after: 'new' },
  ...{ versions: [], pins: [], notes: [], warnings: [], needs: [] },
  ...more,
});

const plan: ShownPlan = {
  ...{ planId: 1, broker: { name: 'Plant', address: '', product: 'edge' }, warnings: [], problems: [] },
  steps: [
    step('pump'),
    step('valve-breaking', { action: 'new-version', warnings: [breakingNotice] }),
    step('valve-gone', { action: 'delete', file: undefined }),
    step('valve-check', { kind: 'data-policy', needs: ['schema/pump'] }),
    step('other'),
  ],
};

test('all and none act on what is listed, and all ticks no breaking change or deletion', () => {
  const { result } = renderHook(() => useSelection(plan));
  act(() => result.current.chooseListed(false));
  act(() => result.current.setFilter({ ...noFilter, text: 'VALVE' }));
  act(() => result.current.chooseListed(true));
  expect([...result.current.going]).toEqual(['schema/pump', 'data-policy/valve-check']);
  act(() => result.current.setFilter({ ...noFilter, kind: 'schema', action: 'create' }));
  act(() => result.current.chooseListed(true));
  act(() => result.current.setFilter({ ...noFilter, kind: 'data-policy' }));
  act(() => result.current.chooseListed(false));
  expect([...result.current.going]).toEqual(['schema/pump', 'schema/other']);
});

test('a review for some drafts forgets earlier ticks and filters, and the usual one does too', () => {
  onTestFinished(() => usePublish.setState({ scope: undefined }));
  const { result } = renderHook(() => useSelection(plan));
  act(() => result.current.toggle('schema/valve-gone'));
  act(() => result.current.setFilter({ ...noFilter, text: 'other' }));
  act(() => usePublish.setState({ scope: new Set(['valve-check', 'valve-breaking']) }));
  expect([...result.current.going]).toEqual(['schema/pump', 'data-policy/valve-check']);
  expect(result.current.shown?.id).toBe('valve-breaking');
  act(() => usePublish.setState({ scope: undefined }));
  expect([...result.current.going]).toEqual(['schema/pump', 'data-policy/valve-check', 'schema/other']);
});
