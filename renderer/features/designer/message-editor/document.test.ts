import { getSchema } from '@tiptap/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionAfter, toDocument, toMessage } from './document';
import { messageExtensions } from './extensions';

const placeholders = new Map([['site', 'stg']]);
const schema = getSchema(messageExtensions({ multiline: true, describe: () => undefined, placeholders }));
const load = (message: string) => schema.nodeFromJSON(toDocument(message, placeholders));

const awkward = fc.constantFrom(
  '${clientId}',
  '{{site}}',
  '{{',
  '${',
  '}',
  '$',
  '@',
  '\\',
  '  ',
  '\n',
  '\r\n',
  '\t',
  '<b>',
  '&amp;',
  '\u00a0',
  '\0',
  '\ud800',
);
const messages = fc
  .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 4 })))
  .map((pieces) => pieces.join(''));

test('any string survives loading and saving exactly', () => {
  fc.assert(
    fc.property(messages, (message) => {
      const doc = load(message);
      doc.check();
      expect(toMessage(doc.content)).toBe(message);
    }),
    { numRuns: 2000 },
  );
});

test('a cursor anywhere in the text is found again from its offset', () => {
  fc.assert(
    fc.property(messages, (message) => {
      const doc = load(message);
      for (let position = 1; position < doc.content.size; position++) {
        if (!doc.resolve(position).parent.inlineContent) continue;
        expect(positionAfter(doc, toMessage(doc.content, position).length)).toBe(position);
      }
    }),
  );
});

test('only a whole, unescaped variable is a token, and it takes one position', () => {
  const line = load('a${topic}\\${x}$y${').firstChild;
  expect(line.children.map((node) => node.text ?? node.attrs.id)).toEqual(['a', 'topic', '\\${x}$y${']);
  expect(line.child(1).nodeSize).toBe(1);
});

test('only a declared name is a token of the second kind', () => {
  const line = load('${{site}}{{other}}${topic}').firstChild;
  expect(line.children.map((node) => node.text ?? node.type.name)).toEqual([
    '$',
    'placeholder',
    '{{other}}',
    'mention',
  ]);
});
