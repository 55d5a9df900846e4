import type { Message, Qos, UserProperty } from '../../../shared/mqtt/message';

/** The packets that a client may send. */

export type Version = 3 | 4 | 5;

export interface Properties {
  payloadFormatIndicator?: number;
  messageExpiryInterval?: number;
  contentType?: string;
  responseTopic?: string;
  correlationData?: Uint8Array;
  subscriptionIdentifier?: number;
  sessionExpiryInterval?: number;
  authenticationMethod?: string;
  authenticationData?: Uint8Array;
  requestProblemInformation?: number;
  willDelayInterval?: number;
  requestResponseInformation?: number;
  serverReference?: string;
  reasonString?: string;
  receiveMaximum?: number;
  topicAliasMaximum?: number;
  topicAlias?: number;
  maximumPacketSize?: number;
  userProperties?: UserProperty[];
}

/** A message with the MQTT 5 properties that policies do not see. */
export interface Envelope {
  message: Message;
  properties: Readonly<Properties>;
}

export interface Connect {
  cmd: 'connect';
  clientId: string;
  cleanStart: boolean;
  keepAlive: number;
  properties: Properties;
  will?: Envelope;
  username?: string;
  password?: Uint8Array;
}

export interface Publish extends Envelope {
  cmd: 'publish';
  /** 0 at QoS 0. */
  messageId: number;
}

export interface Acknowledgement {
  cmd: 'puback' | 'pubrec' | 'pubrel' | 'pubcomp';
  messageId: number;
  reasonCode: number;
}

export interface Subscription {
  /** With its `$share/name/`, if it is shared. */
  filter: string;
  qos: Qos;
  noLocal: boolean;
  retainAsPublished: boolean;
  /** Send retained messages: 0 always, 1 if the subscription is new, 2 never. */
  retainHandling: number;
  identifier?: number;
}

export interface Subscribe {
  cmd: 'subscribe';
  messageId: number;
  subscriptions: Subscription[];
}

export interface Unsubscribe {
  cmd: 'unsubscribe';
  messageId: number;
  filters: string[];
}

export interface Disconnect {
  cmd: 'disconnect';
  reasonCode: number;
  properties: Properties;
}

export type Inbound =
  Connect | Publish | Acknowledgement | Subscribe | Unsubscribe | Disconnect | { cmd: 'pingreq' };
