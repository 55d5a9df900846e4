import { zipSync } from 'fflate';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { readImport } from './read-import';

const mb = 2 ** 20;
const schema = Buffer.from('{"type": "object"}');

/** A schema, and so many MB of padding that is not compressed. */
const archiveOf = (megabytes: number) =>
  zipSync(
    {
      's.json': schema,
      ...Object.fromEntries(Array.from({ length: megabytes }, (_, at) => [at, new Uint8Array(mb)])),
    },
    { level: 0 },
  );

const ways = {
  named: (name: string, bytes: Uint8Array) =>
    readImport({ paths: [join(temporaryFolder({ [name]: bytes }), name)] }),
  'in a folder': (name: string, bytes: Uint8Array) =>
    readImport({ paths: [temporaryFolder({ [name]: bytes })] }),
  dropped: (path: string, bytes: Uint8Array) => readImport({ files: [{ path, bytes }] }),
};

describe.each(Object.entries(ways))('a file that is %s', (_, read) => {
  const refusal = (name: string, bytes: Uint8Array) =>
    read(name, bytes).then(
      ({ failures }) => failures.join(),
      (error) => error.message,
    );

  test('may be an archive of up to 32 MB', async () => {
    expect(await read('a.module', archiveOf(30))).toMatchObject({ items: [{ id: 's' }], failures: [] });
    expect(await refusal('a.module', archiveOf(33))).toContain(
      'a.module: it is larger than the limit of 32 MB',
    );
  });

  test('may otherwise have 16 MB', async () => {
    expect(await refusal('a.json', Buffer.alloc(16 * mb + 1, ' '))).toContain(
      'larger than the limit of 16 MB',
    );
  });
});

const seventeen = Array.from({ length: 17 }, (_, at) => `${at}.json`);

test('an archive that would unpack to more than 256 MB is refused by its directory alone', async () => {
  // Packed once for all entries, which the directory then marks as deflated.
  const packed = deflateRawSync(Buffer.alloc(16 * mb));
  const bytes = Buffer.from(
    zipSync(Object.fromEntries(seventeen.map((name) => [name, packed])), { level: 0 }),
  );
  for (let at = 0; (at = bytes.indexOf('PK\x01\x02', at + 1)) > 0;) {
    bytes.writeUInt16LE(8, at + 10);
    bytes.writeUInt32LE(16 * mb, at + 24);
  }
  await expect(ways.named('a.zip', bytes)).rejects.toThrow(
    'a.zip, unpacked: it is larger than the limit of 256 MB',
  );
});

test('a folder of more than 256 MB is refused whole', async () => {
  const folder = temporaryFolder(Object.fromEntries(seventeen.map((name) => [name, ''])));
  for (const name of seventeen) truncateSync(join(folder, name), 16 * mb);
  await expect(readImport({ paths: [folder] })).rejects.toThrow(
    `${folder}: it is larger than the limit of 256 MB`,
  );
});

describe('a template', () => {
  const module = (template: string) =>
    readImport({
      paths: [
        temporaryFolder({ 'index.json': { resources: { files: [{ path: 'a.vm' }] } }, 'a.vm': template }),
      ],
    });

  test('is stopped after 10 seconds', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const reading = module(`${'#foreach($a in [1..1000])'.repeat(4)}${'#end'.repeat(4)}`);
    const refused = expect(reading).rejects.toThrow('Its templates ran for more than 10 seconds.');
    await vi.advanceTimersByTimeAsync(10_000);
    await refused;
  });

  test.each([
    ['#foreach($a in [1..2000000000])#end', 'a range past the limit of 1,000,000 numbers'],
    ['#set($n = -2000000000)#set($a = [0..$n])', 'a range past the limit'],
    [
      '#set($s = "xx")#foreach($a in [1..27])#set($s = "$s$s")#end$s.split("").size()',
      'grows past the limit of 16 MB',
    ],
  ])('%s is refused, and does not end the process', (template, words) =>
    expect(module(template)).rejects.toThrow(words),
  );

  test('may count over a range', async () => {
    const { items } = await module(
      '#set($n = 1){"id": "p#foreach($a in [3..$n])$a#end", "matching": {"topicFilter": "#"}}',
    );
    expect(items).toMatchObject([{ id: 'p321' }]);
  });

  test('may not parse itself without end', () =>
    expect(module('#parse("a.vm")')).rejects.toThrow('more than 10 levels'));
});
