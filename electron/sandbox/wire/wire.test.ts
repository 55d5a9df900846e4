import fc from 'fast-check';
import { generate, parser, type IPublishPacket, type Packet } from 'mqtt-packet';
import { describe, expect, test } from 'vitest';
import { clientPackets, damaged } from '../../../test-support/mqtt-packets';
import { ProtocolError } from './codes';
import { createFramer } from './frames';
import { PacketReader } from './packet-reader';
import type { Inbound, Publish } from './packets';
import { writePublish } from './write-publish';

function readAll(chunks: Buffer[], version?: 4 | 5): Inbound[] {
  const reader = Object.assign(new PacketReader(), { version });
  const packets: Inbound[] = [];
  chunks.forEach(createFramer(10_000, (first, body) => packets.push(reader.read(first, body))));
  return packets;
}

describe.each([4, 5] as const)('at level %i', (protocolVersion) => {
  const { connect, publish, other } = clientPackets(protocolVersion);
  const bytesOf = (packets: Packet[]) =>
    Buffer.concat(packets.map((packet) => generate(packet, { protocolVersion })));
  const streams = fc.tuple(connect, fc.array(other)).map(([first, rest]) => [first, ...rest]);

  function theirReading(bytes: Buffer) {
    const found: Packet[] = [];
    parser({ protocolVersion })
      .on('packet', (packet) => found.push(packet))
      .parse(bytes);
    return found;
  }

  test('what mqtt-packet writes is read the same, however it is cut', () => {
    fc.assert(
      fc.property(streams, fc.integer({ min: 1, max: 50 }), (packets, size) => {
        const bytes = bytesOf(packets);
        const whole = readAll([bytes]);
        expect(whole.map(({ cmd }) => cmd)).toEqual(packets.map(({ cmd }) => cmd));
        const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
          bytes.subarray(at * size, (at + 1) * size),
        );
        expect(readAll(pieces)).toEqual(whole);
      }),
    );
  });

  test('a publish that is read and written again is the same to mqtt-packet', () => {
    fc.assert(
      fc.property(publish, (packet) => {
        const [{ message, properties, messageId }] = readAll(
          [bytesOf([packet])],
          protocolVersion,
        ) as Publish[];
        const added = {
          dup: false,
          identifiers: undefined,
          alias: undefined,
          expiry: properties.messageExpiryInterval,
        };
        const written = writePublish({ ...message, properties, messageId, ...added }, protocolVersion);
        expect(theirReading(written ?? Buffer.of())).toEqual(
          theirReading(bytesOf([packet as IPublishPacket])),
        );
      }),
      { numRuns: 300 },
    );
  });

  test('damaged bytes are read, or refused with a reason code', () => {
    fc.assert(
      fc.property(damaged(streams.map(bytesOf)), (bytes) => {
        try {
          readAll([bytes]);
        } catch (error) {
          expect(error).toBeInstanceOf(ProtocolError);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

test('what MQTT cannot carry is not written', () => {
  const plain = {
    topic: 'a',
    payload: '',
    qos: 0,
    retain: false,
    dup: false,
    messageId: 0,
    properties: {},
  } as const;
  const withValue = (value: string) =>
    writePublish(
      {
        ...plain,
        userProperties: [{ name: 'n', value }],
        identifiers: undefined,
        expiry: undefined,
        alias: undefined,
      },
      5,
    );
  expect(withValue('x'.repeat(65_535))).toHaveLength(65_551);
  expect([withValue('é'.repeat(32_768)), withValue('a\0')]).toEqual([undefined, undefined]);
});
