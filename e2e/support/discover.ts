import type { Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fleetDay, styles } from '../../test-support/fleets';
import type { App } from './app';

/** 50 presses with three topics each. Six have a fault in their telemetry. */
export const factory = fleetDay(styles.factory, 4, 1);

/** As `factory.jsonl` in the home folder: the devices take turns, over about an hour. */
export function writeFactoryCapture(app: App) {
  const { events } = factory;
  const lines = events.map((_, n) =>
    JSON.stringify({ ...events[(n * 997) % events.length], timestamp: Date.UTC(2026, 4, 4, 8) + n * 500 }),
  );
  writeFileSync(join(app.home, 'factory.jsonl'), lines.join('\n'));
}

export function discovering(page: Page) {
  const view = page.getByRole('region', { name: 'Discover' });
  return {
    view,
    button: (name: string | RegExp) => view.getByRole('button', { name }),
    headline: view.getByRole('heading', { level: 1 }),
    groups: view.getByRole('list', { name: 'Groups', exact: true }).getByRole('listitem'),
    offenders: page.getByRole('list', { name: 'Offenders' }).getByRole('listitem'),
  };
}
