import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { closeSync, open, read } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { decodeNarrow, encodingOf, withPlainLineEnds } from './decode';
import { codeOf, fileFailure } from './failure';

/** The door through which users' files are read line by line, in constant memory. */

export const maxLineBytes = 32 * 2 ** 20;
const chunkBytes = 512 * 1024;
/** V8 gives a string past 128 KB fresh pages of its own, which makes reading ten times as slow. */
const pieceBytes = 60 * 1024;
const [lineFeed, carriageReturn] = [0x0a, 0x0d];

export interface Lines {
  /** Without their line ends. Null stands for a line past the limit. */
  lines: (string | null)[];
  /** The number of the first of them, from 1. */
  firstNumber: number;
  /** How much of the file has been read. */
  bytesRead: number;
}

const pollMilliseconds = 10;

/** Node may have made standard input non-blocking. A pipe whose writer has nothing to say yet then fails the read. */
async function readSome(file: number, buffer: Buffer): Promise<number> {
  for (; ; await sleep(pollMilliseconds)) {
    try {
      return (await promisify(read)(file, buffer, 0, buffer.length, null)).bytesRead;
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
    }
  }
}

/** Chunks in which each ASCII character is its own byte. They share one buffer, so copy what must last. */
async function* narrowChunks(path: string): AsyncGenerator<[chunk: Buffer, bytesRead: number]> {
  const file = path === '-' ? 0 : await promisify(open)(path, 'r');
  const buffer = Buffer.allocUnsafe(chunkBytes);
  let decoder: ReturnType<typeof iconv.getDecoder> | null | undefined;
  try {
    for (let total = 0; ;) {
      const bytesRead = await readSome(file, buffer);
      if (bytesRead === 0) return;
      const chunk = buffer.subarray(0, bytesRead);
      decoder ??=
        decoder === null || encodingOf(chunk) === 'utf8' ? null : iconv.getDecoder(encodingOf(chunk));
      yield [decoder ? Buffer.from(decoder.write(chunk)) : chunk, (total += bytesRead)];
    }
  } finally {
    if (path !== '-') closeSync(file);
  }
}

function linesIn(bytes: Buffer): string[] {
  // One line in a legacy code page must not spoil the UTF-8 lines around it.
  const lines = isUtf8(bytes)
    ? withPlainLineEnds(bytes.toString('utf8')).split('\n')
    : withPlainLineEnds(bytes.toString('latin1'))
        .split('\n')
        .map((line) => decodeNarrow(Buffer.from(line, 'latin1')));
  if (lines.at(-1) === '') lines.pop();
  // Files that were joined have a mark at the start of each part.
  return lines.map((line) => (line.charCodeAt(0) === 0xfeff ? line.replace(/^\uFEFF+/, '') : line));
}

/** Where the chunk's last whole line ends, or 0. A final \r may be half of a \r\n. */
const endOfLines = (chunk: Buffer): number =>
  chunk.lastIndexOf(lineFeed) + 1 || chunk.subarray(0, -1).lastIndexOf(carriageReturn) + 1;

/** `-` is standard input. Throws a Failure if the file cannot be read. */
export async function* readLines(path: string): AsyncGenerator<Lines> {
  let held: Buffer[] = [];
  let heldBytes = 0;
  let firstNumber = 1;
  let bytesRead = 0;

  function release(bytes: Buffer): Lines {
    const tooLong = heldBytes > maxLineBytes;
    const lines: Lines['lines'] = [];
    let start = 0;
    do {
      const end = bytes.indexOf(lineFeed, start + pieceBytes) + 1 || bytes.length;
      const piece = bytes.subarray(start, end);
      for (const line of linesIn(start > 0 || tooLong ? piece : Buffer.concat([...held, piece])))
        lines.push(line);
      start = end;
    } while (start < bytes.length);
    if (tooLong) lines[0] = null;
    [held, heldBytes] = [[], 0];
    firstNumber += lines.length;
    return { lines, firstNumber: firstNumber - lines.length, bytesRead };
  }

  try {
    for await (const [chunk, total] of narrowChunks(path)) {
      bytesRead = total;
      const end = endOfLines(chunk);
      if (end > 0) yield release(chunk.subarray(0, end));
      heldBytes += chunk.length - end;
      if (heldBytes <= maxLineBytes && end < chunk.length) held.push(Buffer.from(chunk.subarray(end)));
    }
  } catch (error) {
    throw fileFailure('read', path, error);
  }
  if (heldBytes > 0) yield release(Buffer.alloc(0));
}
