import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guarded } from '../electron/workers/watchdog';
import { parseAuditLine } from './broker/audit-line';
import { checkVariables } from './check/variables';
import { readEvent, writeEvent } from './engine/event';
import { Failure } from './failure';
import { duplicateKeys } from './json/duplicate-keys';
import { setValue } from './json/edit';
import { formatJson } from './json/format';
import { locatorFor } from './json/locate';
import { parseJson } from './json/parse';
import { fromPointer, toPointer } from './json/pointer';
import { filterFault } from './mqtt/topic';
import { exampleClientId, readClientRegex } from './policy/client-regex';
import { joinTemplate, splitTemplate } from './policy/template';
import { longNumbersIn } from './schema/json-schema/long-numbers';
import { scanProto } from './schema/formats/protobuf/scan';
import { readTest } from './testing/test';
import { fromBase64, toBase64 } from './text/bytes';
import { fileNameFor } from './workspace/file-name';

/** Fuzzes the small parsers of text. The larger ones have their fuzz beside them. */

const parsers: Record<string, (text: string) => unknown> = {
  parseJson,
  formatJson,
  locate: (text) => locatorFor(text)('/a/0'),
  fromPointer,
  filterFault,
  splitTemplate,
  checkVariables: (text) => checkVariables(text, 'data', [], () => undefined),
  readClientRegex,
  exampleClientId,
  longNumbersIn,
  scanProto,
  parseAuditLine,
  fromBase64,
  fileNameFor: (text) => fileNameFor(text, () => false),
};

const pieces = [
  ...'{}[]()":,\\$/*#+~=|. \n\0a1é😀\ud800',
  '${',
  '${a',
  '\\"',
  '\\Q',
  '/*',
  '//',
  'message A {',
  'import "',
  '\\u00',
];

test.each(Object.entries(parsers))('%s takes any text', (_, parse) => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }), (parts) => {
      expect(() => parse(parts.join(''))).not.toThrow();
    }),
    { numRuns: 500 },
  );
});

// At this length, a cost that grows with the square takes minutes, where a linear one takes milliseconds.
test.each(Object.entries(parsers))('%s does not hang on one piece repeated', (_, parse) => {
  for (const piece of pieces)
    expect(() => guarded(() => parse(piece.repeat(100_000)), 10_000), piece).not.toThrow();
});

const text = fc.string({ unit: 'binary' });

test('pointers, templates and base64 come back as they went', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string({ unit: fc.constantFrom(...'~/01a') })),
      fc.array(fc.constantFrom(...pieces)),
      fc.uint8Array(),
      (path, parts, bytes) => {
        expect(fromPointer(toPointer(path))).toEqual(path);
        expect(joinTemplate(splitTemplate(parts.join('')))).toBe(parts.join(''));
        expect(fromBase64(toBase64(bytes))).toEqual(bytes);
      },
    ),
  );
});

test('an edit or a formatting of JSON changes nothing else', () => {
  fc.assert(
    fc.property(
      fc.dictionary(text, fc.jsonValue()),
      fc.jsonValue(),
      fc.constantFrom('', '  ', '\t'),
      (object, value, indent) => {
        const written = JSON.stringify(object, null, indent);
        expect(JSON.parse(formatJson(written))).toEqual(JSON.parse(written));
        expect(JSON.parse(setValue(written, ['added'], value))).toEqual(
          JSON.parse(JSON.stringify({ ...object, added: value })),
        );
        expect(duplicateKeys(written, JSON.parse(written))).toEqual([]);
      },
    ),
  );
});

test('an event is read or refused in words, and what is read is written back', () => {
  const any = fc.jsonValue({ maxDepth: 2 });
  const often = (...values: unknown[]) =>
    fc.oneof({ weight: 8, arbitrary: fc.constantFrom(...values) }, { weight: 1, arbitrary: any });
  const event = fc.record(
    {
      event: often('publish', 'close'),
      topic: often('a/b', '#'),
      payload: often('', '{}'),
      payloadBase64: often(null, '/w=='),
      clientId: often('c'),
      qos: often(0, 2),
      retain: often(true),
      userProperties: often([{ name: 'k', value: 'v' }], { k: ['a', 'b'] }),
      timestamp: often(5, '2026-01-01T00:00:00Z'),
    },
    { requiredKeys: ['topic', 'payload'] },
  );
  fc.assert(
    fc.property(event, any, (json, expected) => {
      expect(readTest({ steps: [{ event: json, expect: expected }] })).toHaveProperty('faults');
      let read;
      try {
        read = readEvent(json);
      } catch (error) {
        return void expect(error).toBeInstanceOf(Failure);
      }
      expect(readEvent(writeEvent(read))).toEqual(read);
    }),
    { numRuns: 1000 },
  );
});
