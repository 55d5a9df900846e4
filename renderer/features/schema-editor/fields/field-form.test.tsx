// @vitest-environment happy-dom
import { screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { Controlled, renderView } from '../../../../test-support/render';
import { openFields } from '../../../../test-support/schema-fields';
import { FieldForm } from './field-form';

let opened = 0;

/** The form of the field `a`. `stored` gives that field's text. */
function renderForm(a: string) {
  let text = `{"properties": {"a": ${a}}}`;
  const draftKey = `schemas/${++opened}`;
  const view = renderView(
    <Controlled initial={text} onChange={(next) => (text = next)}>
      {(current, change) => {
        const { document, fields, field } = openFields(current);
        const apply = (_, make) => (change(make().text), true);
        const rows = fields.map((each) => ({ field: each }));
        const editing = { draftKey, document, rows, field: field('a'), apply, refuse() {}, showJson() {} };
        return <FieldForm editing={editing} onDone={() => undefined} />;
      }}
    </Controlled>,
  );
  return { ...view, stored: () => text.slice(21, -2) };
}

const control = (name: string) => screen.getByLabelText<HTMLInputElement>(name);

test('a half-typed number stays in its box, and the bound stays in its place', async () => {
  const { user, stored } = renderForm('{"minimum": 5, "type": "number"}');
  await user.clear(control('Minimum'));
  expect(stored()).toBe('{"type": "number"}');
  await user.keyboard('-1e');
  expect([control('Minimum').value, stored()]).toEqual(['-1e', '{"minimum": 5, "type": "number"}']);
  await user.keyboard('2');
  expect(stored()).toBe('{"minimum": -1e2, "type": "number"}');
});

test('a minimum above the maximum waits until the maximum is raised', async () => {
  const { user, fill, stored } = renderForm('{"type": "integer", "maximum": 10}');
  await user.type(control('Minimum'), '20');
  await fill(control('Maximum'), '30');
  screen.getByText('Not applied yet. Press Enter here.');
  await user.type(control('Minimum'), '{Enter}');
  expect(stored()).toBe('{"type": "integer", "maximum": 30, "minimum": 20}');
});

test('a type that is only passed on the way removes nothing', async () => {
  const { user, stored } = renderForm('{"type": "number", "maximum": 1.0}');
  await user.selectOptions(control('Type'), 'string');
  expect(stored()).toBe('{"type": "string"}');
  await user.selectOptions(control('Type'), 'integer');
  expect(stored()).toBe('{"type": "integer", "maximum": 1.0}');
});

test('an allowed value of another type is kept out, and kept', async () => {
  const { user, stored } = renderForm('{"type": "integer"}');
  await user.type(control('Add an allowed value'), '12345678901234567890{Enter}1.5{Enter}');
  screen.getByText('"1.5" is not of the type integer.');
  expect(control('Add an allowed value').value).toBe('1.5');
  expect(stored()).toBe('{"type": "integer", "enum": [12345678901234567890]}');
});
