import { topicFault } from '../../../shared/mqtt/topic';
import { malformed, protocolError } from './codes';
import type { Properties } from './packets';
import type { Reader } from './reader';

type Place = 'connect' | 'will' | 'publish' | 'subscribe' | 'unsubscribe' | 'ack' | 'disconnect';
type Name = Exclude<keyof Properties, 'userProperties'>;

interface Row {
  id: number;
  type: 'byte' | 'int16' | 'int32' | 'varInt' | 'text' | 'binary';
  /** Where a client may send it. */
  places: Place[];
  isNeverZero?: true;
}

export const userPropertyId = 0x26;

export const propertyTable: Record<Name, Row> = {
  payloadFormatIndicator: { id: 0x01, type: 'byte', places: ['publish', 'will'] },
  messageExpiryInterval: { id: 0x02, type: 'int32', places: ['publish', 'will'] },
  contentType: { id: 0x03, type: 'text', places: ['publish', 'will'] },
  responseTopic: { id: 0x08, type: 'text', places: ['publish', 'will'] },
  correlationData: { id: 0x09, type: 'binary', places: ['publish', 'will'] },
  subscriptionIdentifier: { id: 0x0b, type: 'varInt', places: ['subscribe'], isNeverZero: true },
  sessionExpiryInterval: { id: 0x11, type: 'int32', places: ['connect', 'disconnect'] },
  authenticationMethod: { id: 0x15, type: 'text', places: ['connect'] },
  authenticationData: { id: 0x16, type: 'binary', places: ['connect'] },
  requestProblemInformation: { id: 0x17, type: 'byte', places: ['connect'] },
  willDelayInterval: { id: 0x18, type: 'int32', places: ['will'] },
  requestResponseInformation: { id: 0x19, type: 'byte', places: ['connect'] },
  serverReference: { id: 0x1c, type: 'text', places: ['disconnect'] },
  reasonString: { id: 0x1f, type: 'text', places: ['ack', 'disconnect'] },
  receiveMaximum: { id: 0x21, type: 'int16', places: ['connect'], isNeverZero: true },
  topicAliasMaximum: { id: 0x22, type: 'int16', places: ['connect'] },
  topicAlias: { id: 0x23, type: 'int16', places: ['publish'] },
  maximumPacketSize: { id: 0x27, type: 'int32', places: ['connect'], isNeverZero: true },
};

const names = new Map(Object.entries(propertyTable).map(([name, { id }]) => [id, name as Name]));

export const noProperties: Readonly<Properties> = {};

export function readProperties(packet: Reader, place: Place): Readonly<Properties> {
  const length = packet.varInt();
  if (length === 0) return noProperties;
  const reader = packet.section(length);
  const properties: Properties = {};
  while (reader.left > 0) {
    const id = reader.varInt();
    if (id === userPropertyId) {
      (properties.userProperties ??= []).push({ name: reader.text(), value: reader.text() });
      continue;
    }
    const name = names.get(id);
    if (!name) throw malformed(`a client has no property number ${id}`);
    const { type, places, isNeverZero } = propertyTable[name];
    if (!places.includes(place)) throw protocolError(`${name} does not belong in this packet`);
    if (name in properties) throw protocolError(`${name} is given twice`);
    const value = reader[type]();
    if ((isNeverZero && value === 0) || (type === 'byte' && Number(value) > 1))
      throw protocolError(`${name} cannot be ${Number(value)}`);
    (properties as Record<Name, unknown>)[name] = value;
  }
  const fault = properties.responseTopic === undefined ? undefined : topicFault(properties.responseTopic);
  if (fault) throw protocolError(`the response topic is not valid, as ${fault}`);
  return properties;
}
