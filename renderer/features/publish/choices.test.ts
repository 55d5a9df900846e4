import { expect, test } from 'vitest';
import { keyOf } from '../../../shared/broker/broker-state';
import { breakingNotice, type Step } from '../../../shared/publish/step';
import { isChosen } from './choices';

const harmless: Step = {
  ...{ action: 'new-version', kind: 'schema', id: 'valve', before: 'one', after: 'two' },
  ...{ versions: [2], pins: [], notes: [], warnings: [], needs: [] },
};
const breaking = { ...harmless, after: 'three', warnings: [`${breakingNotice} A field is gone.`] };
const ticked = (step: Step) => new Map([[keyOf(step), { step, isChosen: true }]]);

test('a breaking change is chosen only by a tick on that very content', () => {
  expect(isChosen(harmless, new Map())).toBe(true);
  expect(isChosen(breaking, new Map())).toBe(false);
  expect(isChosen(breaking, ticked(breaking))).toBe(true);
  expect(isChosen(breaking, ticked(harmless))).toBe(false);
  expect(isChosen({ ...breaking, after: 'four' }, ticked(breaking))).toBe(false);
});

test('a scope chooses its own drafts only, and no breaking change among them', () => {
  const scope = new Set(['schemas/valve']);
  const [own, other] = [
    { ...harmless, file: 'schemas/valve' },
    { ...harmless, id: 'pump', file: 'schemas/pump' },
  ];
  expect(isChosen(own, new Map(), scope)).toBe(true);
  expect(isChosen(other, new Map(), scope)).toBe(false);
  expect(isChosen(other, ticked(other), scope)).toBe(true);
  expect(isChosen({ ...breaking, file: 'schemas/valve' }, new Map(), scope)).toBe(false);
});
