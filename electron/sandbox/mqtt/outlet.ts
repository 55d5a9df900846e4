import type { Wire } from '../wire/wire';
import { writePublish } from '../wire/write-publish';
import { limits } from './limits';
import type { Delivery } from './publication';

/** Writes deliveries to one connection, within what its CONNECT asked for. */
export class Outlet {
  /** How many messages it takes before it has acknowledged one. */
  readonly window: number;
  private readonly maxAliases: number;
  private readonly aliases = new Map<string, number>();

  constructor(readonly wire: Wire) {
    this.window = Math.min(wire.wishes.receiveMaximum ?? Infinity, limits.inFlight);
    this.maxAliases = Math.min(wire.wishes.topicAliasMaximum ?? 0, limits.topicAliases);
  }

  /** False if it is too large for the client, or for MQTT. */
  send(
    { publication, qos, retain, identifiers, userProperties }: Delivery,
    messageId: number,
    dup: boolean,
  ): boolean {
    const { wire, aliases } = this;
    const { message, properties, expiresAt } = publication;
    const known = this.maxAliases > 0 ? aliases.get(message.topic) : undefined;
    const alias = known ?? (aliases.size < this.maxAliases ? aliases.size + 1 : undefined);
    const bytes = writePublish(
      {
        topic: known ? '' : message.topic,
        payload: message.payload,
        qos,
        retain,
        dup,
        messageId,
        properties,
        userProperties: userProperties ?? message.userProperties,
        identifiers,
        expiry: expiresAt && Math.max(0, Math.ceil((expiresAt - Date.now()) / 1000)),
        alias,
      },
      wire.version ?? 4,
    );
    if (!bytes || !wire.fits(bytes)) return false;
    if (alias) aliases.set(message.topic, alias);
    wire.write(bytes);
    return true;
  }
}
