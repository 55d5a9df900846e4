import { expect, test } from './support/app';
import { createSchemaIn, sampleCheck, sampleMark, schemaFile, trySample } from './support/schemas';

test('an Avro schema encodes a valid sample, and names the field of an invalid one', async ({
  app,
  page,
}) => {
  await app.open();
  await createSchemaIn(page, 'avro', 'reading');
  const fields = [
    { name: 'room', type: 'string' },
    { name: 'celsius', type: 'int' },
  ];
  await schemaFile(page, 'schema.avsc').fill(JSON.stringify({ type: 'record', name: 'Reading', fields }));

  await trySample(page, '{"room": "a", "celsius": 21}');
  await expect(sampleCheck(page)).toContainText('3 bytes: 02 61 2a');
  await trySample(page, '{"room": "a", "celsius": "warm"}');
  await expect(sampleCheck(page)).toContainText(/celsius.*"warm"/);
  await expect(sampleMark(page)).toHaveAccessibleName('invalid');
  await expect.poll(() => app.read('schemas/reading/schema.avsc')).toContain('"celsius"');
});

test('the options of a CSV schema decide which samples are valid', async ({ app, page }) => {
  await app.open();
  await createSchemaIn(page, 'csv', 'row');

  await trySample(page, 'a,21.5,ok');
  await expect(sampleMark(page)).toHaveAccessibleName('invalid');
  await page.getByLabel('Columns').fill('room,celsius,state');
  await expect(sampleMark(page)).toHaveAccessibleName('valid');
  await trySample(page, 'a,21.5');
  await expect(sampleMark(page)).toHaveAccessibleName('invalid');
  await expect(sampleCheck(page)).toContainText('line 1 has 2 values, not 3');
  await page.getByLabel('Read numbers').uncheck();
  await expect
    .poll(() => JSON.parse(app.read('schemas/row/schema.json') ?? '{}'))
    .toEqual({ headerValues: 'room,celsius,state', interpretNumericStrings: false });
});
