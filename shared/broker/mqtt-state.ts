import type { MqttVersion } from './connection';

/** How a long-lived MQTT client is doing. */
export interface MqttState {
  /** While `offline`, it has given up: trying again could lock an account or push out another client. */
  link: 'online' | 'reconnecting' | 'offline';
  /** While online: the node that it is connected to. */
  address?: string;
  version?: MqttVersion;
  /** Why it is not online. While online: a subscription that the broker refused to renew. */
  failure?: string;
  needsLogin?: boolean;
}
