import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, open, read } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { decodeNarrow, encodingOf, withPlainLineEnds } from './decode';
import { codeOf, fileFailure } from './failure';

/** The door through which users' files are read piece by piece, in constant memory. */

const chunkBytes = 512 * 1024;
/** V8 gives a string past 128 KB fresh pages of its own, which makes reading ten times as slow. */
const pieceBytes = 60 * 1024;
const [lineFeed, carriageReturn] = [0x0a, 0x0d];

export interface TextChunk {
  /** Clean text with \n line ends. Only a very long line is cut between two pieces. */
  pieces: string[];
  /** How much of the file has been read. */
  bytesRead: number;
}

const pollMilliseconds = 10;
const readInto = promisify(read);

/** Node may have made standard input non-blocking. A pipe whose writer has nothing to say yet then fails the read. */
async function readSome(file: number, buffer: Buffer): Promise<Buffer> {
  for (; ; await sleep(pollMilliseconds)) {
    try {
      return buffer.subarray(0, (await readInto(file, buffer, 0, buffer.length, null)).bytesRead);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
    }
  }
}

/** Chunks in which each ASCII character is its own byte. Their buffers are used again, so copy what must last. */
async function* narrowChunks(path: string): AsyncGenerator<[chunk: Buffer, bytesRead: number]> {
  const file = path === '-' ? 0 : await promisify(open)(path, 'r');
  let [buffer, spare] = [Buffer.allocUnsafe(chunkBytes), Buffer.allocUnsafe(chunkBytes)];
  let ahead: Promise<Buffer> | undefined;
  let decoder: ReturnType<typeof iconv.getDecoder> | null | undefined;
  try {
    // A read of a pipe may never end, so only a file is read ahead.
    const isFile = fstatSync(file).isFile();
    for (let total = 0; ; [buffer, spare] = [spare, buffer]) {
      const chunk = await (ahead ?? readSome(file, buffer));
      if (chunk.length === 0) return;
      ahead = isFile ? readSome(file, spare) : undefined;
      // Its failure is thrown in its turn.
      ahead?.catch(() => undefined);
      decoder ??=
        decoder === null || encodingOf(chunk) === 'utf8' ? null : iconv.getDecoder(encodingOf(chunk));
      yield [decoder ? Buffer.from(decoder.write(chunk)) : chunk, (total += chunk.length)];
    }
  } finally {
    await Promise.allSettled([ahead]);
    if (path !== '-') closeSync(file);
  }
}

function decode(bytes: Buffer): string {
  if (isAscii(bytes)) return withPlainLineEnds(bytes.toString('latin1'));
  // One line in a legacy code page must not spoil the UTF-8 lines around it.
  const text = isUtf8(bytes)
    ? withPlainLineEnds(bytes.toString('utf8'))
    : withPlainLineEnds(bytes.toString('latin1'))
        .split('\n')
        .map((line) => decodeNarrow(Buffer.from(line, 'latin1')))
        .join('\n');
  // Files that were joined have a mark at the start of each part.
  return text.includes('\uFEFF') ? text.replace(/^\uFEFF+/gm, '') : text;
}

function piecesOf(bytes: Buffer): string[] {
  const pieces: string[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(lineFeed, start + pieceBytes) + 1 || bytes.length;
    pieces.push(decode(bytes.subarray(start, end)));
  }
  return pieces;
}

/** Without a \n: after the last \r or, in a long line, the last whole character. A final \r may be half of a \r\n. */
function endOfText(bytes: Buffer): number {
  const end = bytes.subarray(0, -1).lastIndexOf(carriageReturn) + 1;
  if (end > 0 || bytes.length < pieceBytes) return end;
  let start = bytes.length - 1;
  while (start > bytes.length - 4 && (bytes[start] ?? 0) >> 6 === 2) start--;
  return start;
}

/** What can be decoded now, and what must wait. Only the first line is copied, to join it to what was held. */
function cut(held: Buffer, chunk: Buffer): { whole: Buffer[]; rest: Buffer } {
  const [first, last] = [chunk.indexOf(lineFeed) + 1, chunk.lastIndexOf(lineFeed) + 1];
  const joined = Buffer.concat([held, first > 0 ? chunk.subarray(0, first) : chunk]);
  if (first > 0) return { whole: [joined, chunk.subarray(first, last)], rest: chunk.subarray(last) };
  const end = endOfText(joined);
  return { whole: [joined.subarray(0, end)], rest: joined.subarray(end) };
}

/** `-` is standard input. Throws a Failure if the file cannot be read. */
export async function* streamText(path: string): AsyncGenerator<TextChunk> {
  let held = Buffer.alloc(0);
  let bytesRead = 0;
  try {
    for await (const [chunk, total] of narrowChunks(path)) {
      const { whole, rest } = cut(held, chunk);
      const pieces = whole.flatMap(piecesOf);
      [held, bytesRead] = [Buffer.from(rest), total];
      if (pieces.length > 0) yield { pieces, bytesRead };
    }
  } catch (error) {
    throw fileFailure('read', path, error);
  }
  if (held.length > 0) yield { pieces: piecesOf(held), bytesRead };
}
