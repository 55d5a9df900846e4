import { expect, test } from 'vitest';
import { acceptSuggestions } from './accept-suggestions';

test('a limit goes to its own field, and a list of values keeps a null that is normal', () => {
  const properties = {
    mode: { type: ['string', 'null'] },
    motor: { properties: { rpm: { type: 'number' } } },
  };
  const accepted = acceptSuggestions({ properties, required: ['mode'] }, [
    { path: ['mode'], keywords: { enum: ['on', 'off'] } },
    { path: ['motor', 'rpm'], keywords: { minimum: 0, maximum: 9 } },
  ]);
  expect(accepted).toEqual({
    properties: {
      mode: { type: ['string', 'null'], enum: ['on', 'off', null] },
      motor: { properties: { rpm: { type: 'number', minimum: 0, maximum: 9 } } },
    },
    required: ['mode'],
  });
});

test('a bare number takes its range itself', () => {
  const keywords = { minimum: 1, maximum: 2 };
  expect(acceptSuggestions({ type: 'number' }, [{ path: [], keywords }])).toEqual({
    type: 'number',
    ...keywords,
  });
});
