import {
  qosNames,
  retainHandlingNames,
  type ClientSession,
  type ClientState,
  type ClientSubscription,
} from '../../../shared/broker/clients';
import { asObject, asString, type Json, type JsonObject } from '../../../shared/json/value';

/** Reads HiveMQ's answers about a client. Nearly every field may be missing or null. */

const text = (value: Json | undefined): string | undefined => asString(value) || undefined;
const number = (value: Json | undefined): number | undefined =>
  typeof value === 'number' ? value : undefined;
const numberOf = (names: readonly string[], name: Json | undefined): number =>
  Math.max(0, names.indexOf(asString(name)));

export function readSession(client: JsonObject): ClientSession {
  const [restrictions, connection] = [asObject(client.restrictions), asObject(client.connection)];
  const tls = asObject(connection.tlsInformation);
  const certificate = asObject(tls.certificateInformation);
  return {
    connected: client.connected === true,
    connectedAt: text(client.connectedAt),
    sessionExpiryInterval: number(client.sessionExpiryInterval),
    messageQueueSize: number(client.messageQueueSize),
    willPresent: client.willPresent === true,
    maxMessageSize: number(restrictions.maxMessageSize),
    maxQueueSize: number(restrictions.maxQueueSize),
    queuedMessageStrategy: text(restrictions.queuedMessageStrategy),
    mqttVersion: text(connection.mqttVersion),
    keepAlive: number(connection.keepAlive),
    cleanStart: typeof connection.cleanStart === 'boolean' ? connection.cleanStart : undefined,
    username: text(connection.username),
    sourceIp: text(connection.sourceIp),
    proxiedIp: text(asObject(connection.proxyInformation).sourceIp),
    listener: text(connection.connectedListenerId),
    node: text(connection.connectedNodeId),
    tlsVersion: text(tls.tlsVersion),
    cipherSuite: text(tls.cipherSuite),
    certificateName: text(certificate.commonName),
    certificateValidUntil: text(certificate.validUntil),
  };
}

export const readSubscription = (item: JsonObject): ClientSubscription => ({
  topicFilter: asString(item.topicFilter),
  qos: numberOf(qosNames, item.qos),
  noLocal: item.noLocal === true,
  retainAsPublished: item.retainAsPublished === true,
  retainHandling: numberOf(retainHandlingNames, item.retainHandling),
  subscriptionIdentifier: number(item.subscriptionIdentifier),
});

export const readState = (item: JsonObject): ClientState => ({
  policyId: asString(item.policyId),
  behaviorId: asString(item.behaviorId),
  stateName: asString(item.stateName),
  stateType: asString(item.stateType),
  firstSetAt: asString(item.firstSetAt),
  variables: Object.fromEntries(
    Object.entries(asObject(item.variables)).map(([name, value]) => [name, asString(value)]),
  ),
});
