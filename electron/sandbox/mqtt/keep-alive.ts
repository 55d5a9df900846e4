import type { Connect } from '../wire/packets';
import type { Wire } from '../wire/wire';

/**
 * The keep-alive that holds for a client, in seconds. Zero is none, and so is past any cap.
 * An MQTT 3 client cannot be told of a cap, so as on HiveMQ it keeps its own.
 */
export const keepAliveOf = ({ version }: Wire, { keepAlive }: Connect, cap: number | undefined): number =>
  version === 5 && cap !== undefined && (keepAlive === 0 || keepAlive > cap) ? cap : keepAlive;
