import type { Version } from '../wire/packets';
import type { Wire } from '../wire/wire';
import { writePublish, type OutboundPublish } from '../wire/write-publish';
import { limits } from './limits';
import type { Delivery, Publication } from './publication';

type Addressing = Pick<OutboundPublish, 'topic' | 'alias' | 'messageId' | 'dup'>;

function encode(
  delivery: Delivery,
  version: Version,
  { topic, alias, messageId, dup }: Addressing,
): Buffer | undefined {
  const { publication, qos, retain, identifiers } = delivery;
  const { message, properties, expiresAt } = publication;
  const expiry = expiresAt && Math.max(0, Math.ceil((expiresAt - Date.now()) / 1000));
  const userProperties = delivery.userProperties ?? message.userProperties;
  const { payload } = message;
  return writePublish(
    { topic, payload, qos, retain, dup, messageId, properties, userProperties, identifiers, expiry, alias },
    version,
  );
}

/** Whether its packet is the same for every subscriber, at any time. */
const isPlain = ({ publication, qos, retain, identifiers, userProperties }: Delivery): boolean =>
  qos === 0 && !retain && !identifiers && !userProperties && publication.expiresAt === undefined;

/** A message goes to all its subscribers in a row, so remembering the last one spares nearly all the work. */
const last: { publication?: Publication; version?: Version; bytes?: Buffer } = {};

function plainBytes(delivery: Delivery, version: Version): Buffer | undefined {
  const { publication } = delivery;
  if (last.publication !== publication || last.version !== version) {
    last.publication = publication;
    last.version = version;
    last.bytes = encode(delivery, version, {
      topic: publication.message.topic,
      alias: undefined,
      messageId: 0,
      dup: false,
    });
  }
  return last.bytes;
}

/** Writes deliveries to one connection, within what its CONNECT asked for. */
export class PacketWriter {
  /** How many messages it takes before it has acknowledged one. */
  readonly window: number;
  private readonly maxAliases: number;
  private readonly aliases = new Map<string, number>();

  constructor(readonly wire: Wire) {
    this.window = Math.min(wire.wishes.receiveMaximum ?? Infinity, limits.inFlight);
    this.maxAliases = Math.min(wire.wishes.topicAliasMaximum ?? 0, limits.topicAliases);
  }

  /** False if it is too large for the client, or for MQTT. */
  send(delivery: Delivery, messageId: number, dup: boolean): boolean {
    const { wire, aliases } = this;
    const { topic } = delivery.publication.message;
    const known = this.maxAliases > 0 ? aliases.get(topic) : undefined;
    const alias = known ?? (aliases.size < this.maxAliases ? aliases.size + 1 : undefined);
    const version = wire.version ?? 4;
    const bytes =
      alias === undefined && isPlain(delivery)
        ? plainBytes(delivery, version)
        : encode(delivery, version, { topic: known ? '' : topic, alias, messageId, dup });
    if (!bytes || !wire.fits(bytes)) return false;
    if (alias) aliases.set(topic, alias);
    wire.write(bytes);
    return true;
  }
}
