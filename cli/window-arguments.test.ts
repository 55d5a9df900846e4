import { expect, test } from 'vitest';
import { readWindowArguments } from './window-arguments';

// The checkout has folders named docs and cli.
const read = (line: string, opensByDefault = false) =>
  readWindowArguments(line.split(' ').filter(Boolean), { commands: ['open', 'test', 'cli'], opensByDefault });

test.each([
  'docs',
  './missing',
  'file:///tmp/a',
  'C:\\work',
  'docs --browser',
  '-w docs',
  '--workspace=docs',
])('sluice %s opens the window', (line) => expect(read(line).args).toEqual(['open', ...line.split(' ')]));

test.each(['', 'tset', 'cli', 'README.md', '--help', '-w docs test', 'test --disable-gpu', 'test docs'])(
  'sluice %s is left as it is',
  (line) => expect(read(line)).toEqual({ args: line.split(' ').filter(Boolean), switches: [] }),
);

test("an installed app opens with no argument, and Chromium's switches go to the window", () => {
  expect(read('', true).args).toEqual(['open']);
  expect(read('--disable-gpu', true)).toEqual({ args: ['open'], switches: ['--disable-gpu'] });
  expect(read('open --ozone-platform=x11 docs')).toEqual({
    args: ['open', 'docs'],
    switches: ['--ozone-platform=x11'],
  });
});
