import { expect, test } from 'vitest';
import { guarded, watched } from './watchdog';

test('a time-out does not blame a quick pattern that happened to be running', () => {
  const [matcher, text] = [watched('^a*$', /^a*$/), 'a'.repeat(10_000)];
  expect(() =>
    guarded(() => {
      for (;;) matcher.test(text);
    }, 20),
  ).toThrow(/time limit of \d s\.$/);
});
