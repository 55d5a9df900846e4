import { expect, test } from 'vitest';
import { backtracks } from './backtracking';

test.each([
  '^(a+)+$',
  '^(a*)*b',
  '^(a|aa)+$',
  '^(\\w|\\d)*$',
  '^(\\w+\\s?)*$',
  '^([a-z]+[-_]?)+@x',
  '^(\\d{1,3})+$',
  '^(.*,){1,50}x',
  '^(?=(ж+)+$)',
])('%s backtracks', (pattern) => expect(backtracks(pattern, 'part')).toBe(true));

test.each([
  '^[a-z]+(-[a-z]+)*$',
  '^([0-9a-f]{2})+$',
  '^([0-9A-F]{2}:){5}[0-9A-F]{2}$',
  '^(\\d{1,3}\\.){3}\\d{1,3}$',
  '^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\\.)+[a-z]{2,}$',
  '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$',
  '^(/[^/]+)+/?$',
  '^"(\\\\.|[^"\\\\])*"$',
  '^(a++)+$',
  '^(\\w+\\b ?)+$',
  '(a+)+',
  '((a{999}){999}){999}',
])('%s is not accused', (pattern) => expect(backtracks(pattern, 'part')).toBe(false));

test('a pattern that must match the whole text can fail at its end', () => {
  expect(backtracks('(a+)+', 'whole')).toBe(true);
});
