import { ProtocolError, codes } from '../wire/codes';
import type { Connect } from '../wire/packets';
import type { Wire } from '../wire/wire';

/** The keep-alive that holds for a client, in seconds. Zero is none, and so is past any cap. */
export const keepAliveOf = ({ keepAlive }: Connect, cap: number | undefined): number =>
  cap !== undefined && (keepAlive === 0 || keepAlive > cap) ? cap : keepAlive;

/** MQTT 3 cannot tell a client another keep-alive. Mosquitto then rejects its id, for want of a better code. */
export function requireKeepAlive({ version }: Wire, packet: Connect, cap: number | undefined): void {
  if (version !== 5 && keepAliveOf(packet, cap) !== packet.keepAlive)
    throw new ProtocolError(
      codes.badClientId,
      `Its keep-alive is ${packet.keepAlive} s, and before MQTT 5 it must ask for 1 to ${cap} s.`,
    );
}
