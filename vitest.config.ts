import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { metaSchemas } from './scripts/meta-schemas.js';
import { withoutProxy } from './scripts/test-environment.js';

const project = (name: string, suffix: string) => ({
  extends: true as const,
  test: { name, include: [`{shared,electron,cli,renderer,scripts}/**/*.${suffix}.{ts,tsx}`] },
});

export default defineConfig({
  plugins: [metaSchemas],
  test: {
    globalSetup: ['test-support/build-once.ts'],
    setupFiles: ['test-support/seed.ts'],
    // No test may write to the keychain of whoever runs it, or go through their proxy.
    env: { SLUICE_KEYCHAIN: 'off', ...withoutProxy },
    // By default one core is left free, which on two halves the speed.
    maxWorkers: Math.min(8, availableParallelism()),
    expect: { poll: { timeout: 20_000 } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      project('unit', 'test'),
      project('conformance', 'conformance'),
      project('interop', 'interop'),
      project('release', 'release'),
    ],
  },
});
