import type { Qos, UserProperty } from '../../../shared/mqtt/message';
import { countOf } from '../../../shared/text/wording';
import { ProtocolError, codes, malformed, protocolError } from './codes';
import type {
  Acknowledgement,
  Connect,
  Inbound,
  Properties,
  Publish,
  Subscription,
  Version,
} from './packets';
import { noProperties, readProperties } from './properties';
import type { Reader } from './reader';

const maxFilters = 10_000;
const none: readonly UserProperty[] = [];

function qosOf(bits: number): Qos {
  if ((bits & 3) === 3) throw malformed('there is no QoS 3');
  return (bits & 3) as Qos;
}

function readId(reader: Reader): number {
  const id = reader.int16();
  if (id === 0) throw protocolError('a packet id cannot be 0');
  return id;
}

function readList<Item>(reader: Reader, readItem: () => Item): Item[] {
  if (reader.left === 0) throw protocolError('the packet names no topic filter');
  const items: Item[] = [];
  while (reader.left > 0)
    if (items.push(readItem()) > maxFilters)
      throw new ProtocolError(
        codes.quotaExceeded,
        `A packet may name at most ${countOf(maxFilters, 'filter')}.`,
      );
  return items;
}

/**
 * Reads one client's packets. mqtt-packet's parser cannot do this for a broker: it loses the order of user
 * properties, repairs strings that are not UTF-8, and takes repeated or misplaced properties.
 */
export class PacketReader {
  /** Known as soon as CONNECT names it, so that even a bad CONNECT is refused in the client's own version. */
  version?: Version;

  /** `first` is the packet's first byte, and `reader` holds what follows its length. Throws a ProtocolError. */
  read(first: number, reader: Reader): Inbound {
    const [type, flags] = [first >> 4, first & 0xf];
    if ((type === 1) !== (this.version === undefined))
      throw protocolError('CONNECT must come first, and only once');
    if (type === 3) return this.publish(flags, reader);
    // MQTT 3.1 marks a repeat of other packets than PUBLISH too.
    const fixed = this.version === 3 ? flags & 7 : flags;
    if (fixed !== (type === 6 || type === 8 || type === 10 ? 2 : 0))
      throw malformed('its reserved flags are wrong');
    const packet = this.control(type, reader);
    if (reader.left > 0) throw malformed('there are bytes after its end');
    return packet;
  }

  private properties(reader: Reader, place: Parameters<typeof readProperties>[1]): Readonly<Properties> {
    return this.version === 5 ? readProperties(reader, place) : noProperties;
  }

  private control(type: number, reader: Reader): Inbound {
    switch (type) {
      case 1:
        return this.connect(reader);
      case 4:
        return this.acknowledgement('puback', reader);
      case 5:
        return this.acknowledgement('pubrec', reader);
      case 6:
        return this.acknowledgement('pubrel', reader);
      case 7:
        return this.acknowledgement('pubcomp', reader);
      case 8: {
        const messageId = readId(reader);
        const { subscriptionIdentifier } = this.properties(reader, 'subscribe');
        const subscriptions = readList(reader, () => this.subscription(reader, subscriptionIdentifier));
        return { cmd: 'subscribe', messageId, subscriptions };
      }
      case 10: {
        const messageId = readId(reader);
        this.properties(reader, 'unsubscribe');
        return { cmd: 'unsubscribe', messageId, filters: readList(reader, () => reader.text()) };
      }
      case 12:
        return { cmd: 'pingreq' };
      case 14:
        return { cmd: 'disconnect', ...this.reason(reader, 'disconnect') };
      default:
        throw protocolError(`the broker does not expect a packet of type ${type}`);
    }
  }

  /** MQTT 5 lets a packet end before its reason code, or before its properties. */
  private reason(
    reader: Reader,
    place: 'ack' | 'disconnect',
  ): { reasonCode: number; properties: Properties } {
    const reasonCode = this.version === 5 && reader.left > 0 ? reader.byte() : codes.success;
    return { reasonCode, properties: reader.left > 0 ? this.properties(reader, place) : noProperties };
  }

  private acknowledgement(cmd: Acknowledgement['cmd'], reader: Reader): Acknowledgement {
    return { cmd, messageId: readId(reader), reasonCode: this.reason(reader, 'ack').reasonCode };
  }

  private subscription(reader: Reader, identifier: number | undefined): Subscription {
    const filter = reader.text();
    const options = reader.byte();
    const retainHandling = options >> 4;
    if (this.version === 5 ? retainHandling > 2 : options > 3)
      throw malformed('its subscription options are wrong');
    const [noLocal, retainAsPublished] = [(options & 4) > 0, (options & 8) > 0];
    if (noLocal && filter.startsWith('$share/'))
      throw protocolError('a shared subscription cannot be No Local');
    return { filter, qos: qosOf(options), noLocal, retainAsPublished, retainHandling, identifier };
  }

  private publish(flags: number, reader: Reader): Publish {
    const qos = qosOf(flags >> 1);
    if (qos === 0 && flags & 8) throw malformed('a message at QoS 0 cannot be a duplicate');
    const topic = reader.text();
    const messageId = qos > 0 ? readId(reader) : 0;
    const properties = this.properties(reader, 'publish');
    const userProperties = properties.userProperties ?? none;
    const message = { topic, payload: reader.rest(), qos, retain: (flags & 1) > 0, userProperties };
    return { cmd: 'publish', messageId, message, properties };
  }

  private connect(reader: Reader): Connect {
    const name = reader.text();
    if (name !== 'MQTT' && name !== 'MQIsdp') throw malformed('the protocol is not MQTT');
    const level = reader.byte();
    const isKnown = name === 'MQTT' ? level === 4 || level === 5 : level === 3;
    this.version = isKnown ? (level as Version) : 4;
    if (!isKnown) throw new ProtocolError(codes.badVersion, `There is no MQTT of protocol level ${level}.`);

    const flags = reader.byte();
    const has = (bits: number): boolean => (flags & bits) > 0;
    if (has(0x01) || (!has(0x04) && has(0x38))) throw malformed('its connect flags are wrong');
    if (level < 5 && has(0x40) && !has(0x80)) throw malformed('it has a password, but no user name');
    const keepAlive = reader.int16();
    const properties = this.properties(reader, 'connect');
    const packet: Connect = {
      cmd: 'connect',
      cleanStart: has(0x02),
      keepAlive,
      properties,
      clientId: reader.text(),
    };
    if (has(0x04)) {
      const properties = this.properties(reader, 'will');
      const userProperties = properties.userProperties ?? none;
      const [topic, payload] = [reader.text(), reader.binary()];
      const message = { topic, payload, qos: qosOf(flags >> 3), retain: has(0x20), userProperties };
      packet.will = { message, properties };
    }
    if (has(0x80)) packet.username = reader.text();
    if (has(0x40)) packet.password = reader.binary();
    return packet;
  }
}
