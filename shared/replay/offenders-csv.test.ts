import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { offendersCsv } from './offenders-csv';

function rowFor(text: string) {
  const causes = [{ cause: 'a is missing', count: 2 }];
  const csv = offendersCsv([
    { topic: text, clientId: text, total: 3, invalid: 2, causes, example: { payload: text } },
  ]);
  const rows = parse<Record<string, string>>(csv, { bom: true, columns: true });
  expect(rows).toHaveLength(1);
  return rows[0];
}

test('quotes, separators and line breaks come back as they were', () => {
  const text = fc
    .array(fc.constantFrom('"', ',', ';', '\n', '\r\n', 'é', ' ', 'x'))
    .map((parts) => `a${parts.join('')}`);
  fc.assert(
    fc.property(text, (typed) => {
      expect(rowFor(typed)).toEqual({
        topic: typed,
        clientId: typed,
        invalid: '2',
        total: '3',
        causes: '2 × a is missing',
        line: '',
        payload: typed,
        payloadBase64: '',
      });
    }),
  );
});

test.each(['=1+1', '+1', '-2+3', '@SUM(A1)', '  =1', '\t1', '\r1', '＝1'])('%j is no formula', (text) => {
  expect(rowFor(text)).toMatchObject({ topic: `'${text}`, clientId: `'${text}`, payload: `'${text}` });
});

test('nor does one start after a semicolon', () => {
  expect(rowFor('a;=1').topic).toBe("a;'=1");
});
