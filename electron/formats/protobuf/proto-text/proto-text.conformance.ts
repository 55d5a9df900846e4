import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { specPath } from '../../../../test-support/specs';
import { protoTextOf } from './proto-text';

const descriptors = readdirSync(specPath('cookbooks'), { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.desc'),
);

it.each(descriptors)('%s is shown as text that compiles back to it', async (path) => {
  expect((await protoTextOf(readFileSync(specPath('cookbooks', path)))).isExact).toBe(true);
});
