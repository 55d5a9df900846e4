import type { Connection } from '../../../shared/broker/connection';
import type { TestStep } from '../../../shared/broker/connection-test';
import { titleOf, type BrokerInfo } from '../../../shared/dialects';
import { messageOf } from '../../../shared/failure';
import { listOf, quote } from '../../../shared/text/wording';
import { auditorOf, mqttSideOf, type AuditOptions } from '../auditor';
import { errorDetailsOf } from '../broker-error';
import type { ClientConfig } from '../client-config';
import { openLink } from '../link';
import { openNode } from '../mqtt';
import { failed, passed, skipped } from './steps';

export interface LoginResult {
  steps: TestStep[];
  isRefused?: boolean;
  broker?: BrokerInfo;
}

function admitted({ auth, username }: Pick<Connection, 'auth' | 'username'>): string {
  if (username) return `Let in as ${quote(username)}`;
  return auth === 'token' ? 'Let in with the token' : 'Let in without a user name';
}

function productStep(info: BrokerInfo): TestStep {
  const step = passed('data-hub', `It answers as ${titleOf(info)}.`);
  if (!info.unlicensed) return step;
  const remedy = `Its Data Hub licence does not cover ${listOf(info.unlicensed)}. Leave those out of policies.`;
  return { ...step, outcome: 'warning', remedy };
}

export async function restLogin(
  { connection, secrets, retryPolicy }: ClientConfig,
  options: AuditOptions,
): Promise<LoginResult> {
  const login = passed('login', `${admitted(connection)}.`);
  try {
    const { broker } = await openLink(connection, { ...options, secrets, retryPolicy });
    await broker.close();
    return {
      steps: [login, productStep(broker.info)],
      broker: broker.info,
    };
  } catch (error) {
    const { diagnosis, needsLogin, status } = errorDetailsOf(error);
    if (diagnosis?.step === 'data-hub') return { steps: [login, failed('data-hub', error)] };
    if (diagnosis) return { steps: [failed('login', error)], isRefused: needsLogin };
    const step = failed('data-hub', error);
    if (status !== 403) return { steps: [skipped('login', 'No known route asked for one.'), step] };
    return {
      steps: [login, { ...step, remedy: "Give this user Data Hub's permissions, and check the licence." }],
    };
  }
}

export async function mqttLogin(
  address: string,
  clientConfig: ClientConfig,
  options: AuditOptions,
): Promise<LoginResult> {
  const { connection } = clientConfig;
  const side = mqttSideOf({ ...connection, mqtt: [address] });
  const { audit, onLocalAddress } = auditorOf(side, options);
  try {
    const { client, version } = await openNode(address, { ...clientConfig, onLocalAddress });
    await client.endAsync();
    audit(`Connected over MQTT ${version} as ${quote(connection.name)}`);
    const who = admitted(connection.mqttLogin ? { ...side, auth: 'none' } : side);
    const steps = [passed('login', `${who}, over MQTT ${version}.`)];
    if (connection.rest !== undefined || address !== connection.mqtt.at(-1)) return { steps };
    const drafts = connection.maps
      ? "No REST address. Schemas go to MAPS's topics, but MQTT cannot confirm that this is MAPS."
      : 'No REST address, so this is for traffic and the MQTT tools only.';
    return { steps: [...steps, skipped('data-hub', drafts)] };
  } catch (error) {
    audit(`Failed to connect: ${messageOf(error)}`);
    return { steps: [failed('login', error)], isRefused: errorDetailsOf(error).needsLogin };
  }
}
