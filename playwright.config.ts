import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-browser.js';
import { withoutProxy } from './scripts/test-environment.js';

Object.assign(process.env, withoutProxy);

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  outputDir: process.env.SLUICE_TEST_RESULTS,
  projects: [
    { name: 'browser', testIgnore: 'e2e/{desktop,installed,pictures}/*' },
    { name: 'electron', testIgnore: 'e2e/{installed,pictures}/*', grepInvert: /@browser/ },
    { name: 'installed', testMatch: ['e2e/{desktop,installed}/*.spec.ts', 'e2e/main-job.spec.ts'] },
    { name: 'pictures', testMatch: 'e2e/pictures/*.spec.ts' },
  ],
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: findBrowser(),
      args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
    },
  },
});
