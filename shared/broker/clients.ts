/** What a broker tells of its MQTT clients. */

/** By their numbers in MQTT. */
export const qosNames = ['AT_MOST_ONCE', 'AT_LEAST_ONCE', 'EXACTLY_ONCE'] as const;
export const retainHandlingNames = ['SEND', 'SEND_IF_NEW_SUBSCRIPTION', 'DO_NOT_SEND'] as const;

export interface ClientList {
  /** Sorted. */
  ids: string[];
  /** False if the broker has more than Sluice lists. */
  isComplete: boolean;
}

/** Only these fields are taken from a broker's answer, so the password that HiveMQ includes is never among them. */
export interface ClientSession {
  connected: boolean;
  connectedAt?: string;
  sessionExpiryInterval?: number;
  messageQueueSize?: number;
  willPresent: boolean;
  maxMessageSize?: number;
  maxQueueSize?: number;
  queuedMessageStrategy?: string;
  mqttVersion?: string;
  keepAlive?: number;
  cleanStart?: boolean;
  username?: string;
  sourceIp?: string;
  /** The address that a proxy saw. */
  proxiedIp?: string;
  listener?: string;
  node?: string;
  tlsVersion?: string;
  cipherSuite?: string;
  certificateName?: string;
  certificateValidUntil?: string;
}

export interface ClientSubscription {
  topicFilter: string;
  qos: number;
  noLocal: boolean;
  retainAsPublished: boolean;
  retainHandling: number;
  subscriptionIdentifier?: number;
}

export interface ClientState {
  policyId: string;
  behaviorId: string;
  stateName: string;
  stateType: string;
  firstSetAt: string;
  variables: Record<string, string>;
}

export interface ClientReport {
  id: string;
  /** Missing on HiveMQ Edge, which tells only of behavior states. */
  session?: ClientSession;
  subscriptions: ClientSubscription[];
  /** Only a connected client has any. */
  states: ClientState[];
}
