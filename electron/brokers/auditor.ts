import { userInfo } from 'node:os';
import { addressOf, type Connection } from '../../shared/broker/connection';
import { messageOf } from '../../shared/failure';
import { appendAudit } from '../audit/audit-log';

export interface AuditOptions {
  via: 'app' | 'command line';
  /** Told once if the audit log cannot be written. That never stops a publish half way. */
  onAuditFailure(message: string): void;
}

/** Writes what is done on one broker to the audit log. */
export interface Auditor {
  user: string;
  audit: (event: string) => void;
  /** For the ClientConfig, so that lines carry this machine's address. */
  onLocalAddress: (address: string | undefined) => void;
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'unknown';
  }
}

/** For what is done over MQTT on a broker that has both, pass `mqttSideOf(connection)`. */
export function auditorOf(connection: Connection, options: AuditOptions): Auditor {
  const user = connection.username || accountName();
  const node = new URL(addressOf(connection)).host;
  const source = `${connection.rest === undefined ? 'mqtt' : 'rest-api'} [Sluice ${options.via}]`;
  let ip = 'unknown';
  let hasComplained = false;
  return {
    user,
    onLocalAddress: (address = ip) => void (ip = address),
    audit(event) {
      try {
        appendAudit({ user, ip, node, source, event });
      } catch (error) {
        if (!hasComplained) options.onAuditFailure(messageOf(error));
        hasComplained = true;
      }
    },
  };
}

export const mqttSideOf = (connection: Connection): Connection => ({
  ...connection,
  rest: undefined,
  username: (connection.mqttLogin ?? connection).username,
});
