import type { UserProperty } from '../mqtt/message';

/** The W3C Trace Context header, which MQTT 5 carries as a user property. */

export const traceparentName = 'traceparent';
/** Vendors' additions, which only mean something beside the traceparent that they came with. */
export const tracestateName = 'tracestate';

export interface Traceparent {
  /** 32 lowercase hex digits. */
  traceId: string;
  /** The sender's span: 16 lowercase hex digits. */
  spanId: string;
  sampled: boolean;
}

const form = /^[ \t]*([\da-f]{2})-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})(?:(-)|[ \t]*$)/;
const isZero = (id: string): boolean => /^0+$/.test(id);

/** Undefined for what a receiver must ignore. A later version is read as far as version 00 goes. */
export function parseTraceparent(text: string): Traceparent | undefined {
  const [, version, traceId, spanId, flags, more] = form.exec(text) ?? [];
  if (!traceId || !spanId || !flags || version === 'ff' || (version === '00' && more)) return undefined;
  if (isZero(traceId) || isZero(spanId)) return undefined;
  return { traceId, spanId, sampled: (parseInt(flags, 16) & 1) === 1 };
}

export const formatTraceparent = ({ traceId, spanId, sampled }: Traceparent): string =>
  `00-${traceId}-${spanId}-${sampled ? '01' : '00'}`;

function randomId(bytes: number): string {
  const random = crypto.getRandomValues(new Uint8Array(bytes));
  const id = Array.from(random, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return isZero(id) ? randomId(bytes) : id;
}

/** The start of a trace that is to be recorded. */
export const newTraceparent = (): Traceparent => ({
  traceId: randomId(16),
  spanId: randomId(8),
  sampled: true,
});

/** The trace that a message belongs to. Of several such properties, the first counts. */
export function traceparentOf(properties: readonly UserProperty[]): Traceparent | undefined {
  const property = properties.find(({ name }) => name === traceparentName);
  return property && parseTraceparent(property.value);
}
