import { expect, test } from './support/app';
import { designer } from './support/designer';

const schema = (id: string) => ({
  [`schemas/${id}/meta.json`]: { id, format: 'json' },
  [`schemas/${id}/schema.json`]: { type: 'object', required: ['latitude'] },
});

test('a newcomer builds a policy with the mouse', async ({ app, page }) => {
  await app.open({ ...schema('position'), ...schema('status') });
  const flow = designer(page);
  await flow.newPolicy('gps');
  await flow.setTopicFilter('vehicles/+/gps');
  await flow.validateAgainst('position');
  await expect(flow.card('Delivered, though invalid')).toBeVisible();
  await flow.addStep('invalid', 'Log');
  await flow.compose('Message', '${clientId} sent a bad position: ${validationResult}');
  await flow.addStep('invalid', 'Drop');
  await expect(flow.card('Dropped')).toBeVisible();
  await flow.addStep('valid', 'Script');
  await flow.card('Log').click();
  await expect
    .poll(() => JSON.parse(app.read('policies/gps.json') ?? '{}').onFailure?.pipeline)
    .toEqual([
      {
        id: 'log',
        functionId: 'System.log',
        arguments: { level: 'WARN', message: '${clientId} sent a bad position: ${validationResult}' },
      },
      { id: 'drop', functionId: 'Mqtt.drop', arguments: {} },
    ]);
  await app.expectAccessible();
});
