import { expect, type Page } from '@playwright/test';
import { connectAsync } from 'mqtt';
import { messageOf, plant } from '../../test-support/sparkplug';
import type { App } from './app';
import { publishing } from './publishing';

/** An empty workspace whose Traffic panel has seen the plant's messages. */
export async function watchPlant(app: App, page: Page) {
  await app.open();
  const { mqtt } = await publishing(page).startSandbox();
  await app.showPanel('Traffic');
  const panel = page.getByRole('tabpanel', { name: 'Traffic' });
  await panel.getByRole('button', { name: 'Subscribe', exact: true }).click();
  await expect(panel).toContainText('Waiting for messages');
  const gateway = await connectAsync(mqtt, { reconnectPeriod: 0 });
  for (const { topic, payload } of plant.map(messageOf))
    await gateway.publishAsync(topic, Buffer.from(payload));
  await gateway.endAsync();
  await expect(panel.getByRole('listbox', { name: 'Messages' }).getByRole('option')).toHaveCount(
    plant.length,
  );
  return panel;
}
