import type { Connection } from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { auditorOf, mqttSideOf, type AuditOptions } from '../brokers/auditor';
import { clientConfigOf, type ClientConfig } from '../brokers/client-config';

/** A broker's MQTT side, with the audit log for what is sent to it. */
export interface Access {
  clientConfig: ClientConfig;
  audit: (event: string) => void;
}

export async function accessTo(connection: Connection, options: AuditOptions): Promise<Access> {
  if (connection.mqtt.length === 0)
    throw new Failure(
      `${quote(connection.name)} has no MQTT address. Give one such as mqtt://localhost:1883, or a connection that has one.`,
    );
  const { audit, onLocalAddress } = auditorOf(mqttSideOf(connection), options);
  return { clientConfig: { ...(await clientConfigOf(connection)), onLocalAddress }, audit };
}
