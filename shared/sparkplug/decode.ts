import { Gunzip, Unzlib } from 'fflate';
import { payloadBytes, readableText, type Payload } from '../mqtt/message';
import { quote } from '../text/wording';
import { readPayload, type SparkplugPayload } from './payload';
import { PayloadError } from './wire-reader';

const compressedUuid = 'SPBV1.0_COMPRESSED';
const maxInflatedMegabytes = 16;
/** Deflate expands about a thousandfold at most, so a chunk passes the limit by no more than 4 MB. */
const chunkBytes = 4096;

function inflate(body: Uint8Array, algorithm: string): Uint8Array {
  if (algorithm !== 'GZIP' && algorithm !== 'DEFLATE')
    throw new PayloadError(`it is compressed with ${quote(algorithm)}, not GZIP or DEFLATE`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new (algorithm === 'GZIP' ? Gunzip : Unzlib)((chunk) => {
    if ((size += chunk.length) > maxInflatedMegabytes * 2 ** 20)
      throw new PayloadError(`it inflates to more than ${maxInflatedMegabytes} MB`, true);
    chunks.push(chunk);
  });
  const broken = (): PayloadError => new PayloadError(`its body is not ${algorithm} data`);
  try {
    for (let at = 0; at < body.length; at += chunkBytes)
      stream.push(body.subarray(at, at + chunkBytes), at + chunkBytes >= body.length);
  } catch (error) {
    throw error instanceof PayloadError ? error : broken();
  }
  if (size === 0) throw broken();
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

function unwrap(outer: SparkplugPayload): SparkplugPayload {
  if (outer.uuid !== compressedUuid) return outer;
  const named = outer.metrics.find(({ name }) => name === 'algorithm')?.value;
  const compression = typeof named === 'string' ? named.toUpperCase() : 'DEFLATE';
  const inner = readPayload(inflate(outer.body ?? new Uint8Array(), compression));
  if (inner.uuid === compressedUuid) throw new PayloadError('it is compressed twice');
  return { ...inner, seq: inner.seq ?? outer.seq, compression };
}

/** The payload, inflated if need be, or why it cannot be read. */
export function decodePayload(payload: Payload): SparkplugPayload | PayloadError {
  if (payload.length === 0) return new PayloadError('it is empty');
  try {
    return unwrap(readPayload(payloadBytes(payload)));
  } catch (error) {
    if (!(error instanceof PayloadError)) throw error;
    return readableText(payload) === undefined ? error : new PayloadError('it is text, not Protobuf');
  }
}
