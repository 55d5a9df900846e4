/** Why an MQTT broker refuses or ends a connection. Codes below 128 are those of MQTT 3.1.1. */

export interface Reason {
  cause: string;
  remedy: string;
  /** `login` and `final` are not tried again. `version` is, with the older protocol. */
  kind: 'login' | 'version' | 'final' | 'passing';
}

const later = 'Try again in a moment.';
const seeLog = "Look in the broker's log.";
const checkLogin = 'Check the user name and password, or the token.';

const rows: [codes: number[], kind: Reason['kind'], cause: string, remedy: string][] = [
  [[0], 'passing', 'normal disconnection', seeLog],
  [[1, 0x84], 'version', 'unsupported protocol version', 'Choose the other MQTT version.'],
  [[2, 0x85], 'final', 'client id not valid', 'Set a client id that the broker allows.'],
  [[3, 0x88], 'passing', 'server unavailable', later],
  [[4, 0x86], 'login', 'bad user name or password', checkLogin],
  [[5, 0x87], 'login', 'not authorized', `${checkLogin} Then check what this user and client id may do.`],
  [[0x80], 'passing', 'unspecified error', seeLog],
  [[0x81], 'passing', 'malformed packet', 'Check that this is its MQTT port, or choose MQTT 3.1.1.'],
  [[0x82], 'passing', 'protocol error', `Choose the other MQTT version. ${seeLog}`],
  [[0x83], 'passing', 'implementation specific error', seeLog],
  [[0x89], 'passing', 'server busy', later],
  [[0x8a], 'final', 'banned', "Ask the broker's administrator to lift the ban."],
  [[0x8b], 'passing', 'server shutting down', later],
  [
    [0x8c],
    'final',
    'bad authentication method',
    'It wants enhanced authentication, which Sluice lacks. Use a listener that takes a password or a certificate.',
  ],
  [[0x8d], 'passing', 'keep-alive timeout', 'Check your network.'],
  [[0x8e], 'final', 'session taken over', 'Another client has the same id. Put {random} in the client id.'],
  [[0x90], 'final', 'topic name invalid', "Check the will's topic."],
  [[0x95], 'passing', 'packet too large', 'Send less, or raise the limit on the broker.'],
  [[0x97], 'passing', 'quota exceeded', "Close other clients, or raise the broker's limit."],
  [[0x98], 'passing', 'administrative action', seeLog],
  [[0x99], 'final', 'payload format invalid', "Check the will's payload."],
  [[0x9a], 'final', 'retain not supported', 'Do not retain messages on this broker.'],
  [[0x9b], 'final', 'QoS not supported', 'Use a lower QoS.'],
  [[0x9c], 'passing', 'use another server', 'Add the other node to the MQTT addresses.'],
  [[0x9d], 'passing', 'server moved', 'Change the address.'],
  [[0x9f], 'passing', 'connection rate exceeded', later],
];

export function reasonOf(code: number): Reason {
  const [, kind = 'passing', cause = 'no known reason', remedy = seeLog] =
    rows.find(([codes]) => codes.includes(code)) ?? [];
  return { kind, cause: `${cause}, code ${code}`, remedy };
}
