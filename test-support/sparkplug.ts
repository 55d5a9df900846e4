import root from 'sparkplug-payload/lib/sparkplugPayloadProto.js';

/** Sparkplug messages from Tahu's own message classes, which also write what a lawful node never would. */

export const { Payload: TahuPayload } = root.org.eclipse.tahu.protobuf;

export interface Sent {
  /** After `spBv1.0/`. */
  topic: string;
  seq?: number;
  metrics?: Record<string, unknown>[];
  /** In place of the encoded payload. */
  raw?: Uint8Array | string;
}

export const encode = (payload: object): Uint8Array =>
  TahuPayload.encode(TahuPayload.fromObject({ timestamp: 1_767_225_600_000, ...payload })).finish();

export const messageOf = ({ topic, raw, ...payload }: Sent) => ({
  topic: `spBv1.0/${topic}`,
  payload: raw ?? encode(payload),
  retain: false,
});

export const captureOf = (sent: Sent[]) =>
  sent
    .map(messageOf)
    .map(
      ({ topic, payload }) =>
        `${JSON.stringify({ topic, payloadBase64: Buffer.from(payload).toString('base64') })}\n`,
    )
    .join('');

export const bdSeq = (longValue: number) => ({ name: 'bdSeq', datatype: 4, longValue });

const pressBirth = (first: number) => [
  { name: 'Temperature', alias: first, datatype: 9, floatValue: 61.3 },
  { name: 'Offset', alias: first + 1, datatype: 2, intValue: 0 },
  { name: 'Strokes', alias: first + 2, datatype: 8, longValue: 0 },
  { name: 'Running', alias: first + 3, datatype: 11, booleanValue: true },
  { name: 'Forces', alias: first + 4, datatype: 23, bytesValue: [0, 0] },
  { name: 'Batches', alias: first + 5, datatype: 16, isNull: true },
];

const batches = {
  columns: ['Batch', 'Scrap'],
  types: [12, 3],
  rows: [3, 0].map((intValue, at) => ({ elements: [{ stringValue: `B-10${at}` }, { intValue }] })),
};

/** Two gateways. Line 6 follows a gap, line 7 has an unknown alias, and line 9 follows a death. */
export const plant: Sent[] = [
  { topic: 'Graz/NBIRTH/line-1', seq: 0, metrics: [bdSeq(0)] },
  { topic: 'Graz/DBIRTH/line-1/press-1', seq: 1, metrics: pressBirth(10) },
  { topic: 'Graz/DBIRTH/line-1/press-2', seq: 2, metrics: pressBirth(20) },
  { topic: 'Lyon/NBIRTH/oven', seq: 0, metrics: [bdSeq(7)] },
  { topic: 'Lyon/NDEATH/oven', metrics: [bdSeq(7)] },
  {
    topic: 'Graz/DDATA/line-1/press-1',
    seq: 4,
    metrics: [
      { alias: 10, floatValue: 63.7 },
      { alias: 11, intValue: 2 ** 32 - 23 },
      { alias: 12, longValue: '18446744073709551615' },
      { alias: 13, booleanValue: true },
      { alias: 14, bytesValue: [0x10, 0x27, 0xff, 0xff] },
      { alias: 15, datasetValue: batches },
    ],
  },
  { topic: 'Graz/DDATA/line-1/press-2', seq: 5, metrics: [{ alias: 99, floatValue: 58 }] },
  { topic: 'Graz/DDEATH/line-1/press-2', seq: 6 },
  { topic: 'Graz/DDATA/line-1/press-2', seq: 7, metrics: [{ alias: 20, floatValue: 57.5 }] },
];
