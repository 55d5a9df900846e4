import fc from 'fast-check';
import iconv from 'iconv-lite';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { maxRecordLength, splitLines } from '../../shared/capture/split-lines';
import { temporaryFolder } from '../../test-support/folders';
import { readText } from './read';
import { streamText } from './stream-text';

async function linesOf(path: string) {
  const all = [];
  const lines = splitLines(({ text, line }) => {
    if (line !== all.push(text)) throw new Error(`Line ${all.length} has the number ${line}.`);
  });
  for await (const { pieces } of streamText(path)) for (const piece of pieces) lines.push(piece);
  lines.end();
  return all;
}

test('lines that cross the places where a large file is cut come out whole', async () => {
  const lines = Array.from({ length: 9000 }, (_, index) => `${index} ü`.padEnd((index * 37) % 400, '€'));
  lines[5000] = 'x€😀'.repeat(400_000);
  const path = join(temporaryFolder({ file: lines.join('\r\n') }), 'file');
  expect(await linesOf(path)).toEqual(lines);
});

test('text reads the same in every encoding and with every line end, whole or by line', async () => {
  const path = join(temporaryFolder(), 'file');
  const line = fc.string({ unit: fc.constantFrom(...'ab {"ü€') }).map((text) => `{${text}}`);
  const encoding = fc.constantFrom('utf8', 'utf16le', 'utf16be', 'utf32le', 'windows-1252');
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { minLength: 1 }),
      encoding,
      fc.boolean(),
      fc.constantFrom('\n', '\r\n', '\r'),
      async (lines, name, addBOM, end) => {
        writeFileSync(path, iconv.encode(lines.join(end), name, { addBOM }));
        expect(await linesOf(path)).toEqual(lines);
        expect(readText(path)).toBe(lines.join('\n'));
      },
    ),
    { numRuns: 200 },
  );
});

test.each(['utf8', 'utf16le'])(
  'characters and line ends that straddle two reads stay whole in %s',
  async (encoding) => {
    const lines = Array.from({ length: 300_000 }, (_, index) => `a${'😀é'.repeat(index % 3)}`);
    const folder = temporaryFolder({ file: iconv.encode(lines.join('\r\n'), encoding, { addBOM: true }) });
    expect((await linesOf(join(folder, 'file'))).join()).toBe(lines.join());
  },
);

test('a line past the limit is left out, and the next is read', async () => {
  const folder = temporaryFolder({ file: `a\n${'x'.repeat(maxRecordLength + 2 ** 20)}\nb` });
  expect(await linesOf(join(folder, 'file'))).toEqual(['a', null, 'b']);
});
