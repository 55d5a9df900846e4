/** MQTT 5's reason codes, as far as the sandbox gives or heeds them. */
export const codes = {
  success: 0x00,
  noSubscriber: 0x10,
  noSubscription: 0x11,
  refused: 0x80,
  malformed: 0x81,
  protocolError: 0x82,
  internalError: 0x83,
  badVersion: 0x84,
  badClientId: 0x85,
  badLogin: 0x86,
  notAuthorized: 0x87,
  badAuthMethod: 0x8c,
  keepAliveTimeout: 0x8d,
  takenOver: 0x8e,
  badFilter: 0x8f,
  badTopic: 0x90,
  unknownPacketId: 0x92,
  receiveMaximum: 0x93,
  badAlias: 0x94,
  tooLarge: 0x95,
  quotaExceeded: 0x97,
  administrative: 0x98,
  badPayloadFormat: 0x99,
} as const;

/** MQTT 3's CONNACK codes. For any other refusal it has none, and the connection just closes. */
export const returnCodes: Partial<Record<number, number>> = {
  [codes.success]: 0,
  [codes.badVersion]: 1,
  [codes.badClientId]: 2,
  [codes.quotaExceeded]: 3,
  [codes.badLogin]: 4,
  [codes.notAuthorized]: 5,
  [codes.refused]: 5,
};

/** Something for which the specification has the broker close the connection. */
export class ProtocolError extends Error {
  constructor(
    readonly code: number,
    reason: string,
  ) {
    super(reason);
  }
}

export const malformed = (cause: string): ProtocolError =>
  new ProtocolError(codes.malformed, `Malformed packet: ${cause}.`);

export const protocolError = (cause: string): ProtocolError =>
  new ProtocolError(codes.protocolError, `Protocol error: ${cause}.`);
