import { countOf } from '../text/wording';
import type { ClientSession, ClientState, ClientSubscription } from './clients';

/** A client's details in words, for the app and the command line alike. */

function expiryOf(seconds: number): string {
  if (seconds === 0) return 'ends with the connection';
  return seconds >= 0xffff_ffff ? 'never expires' : `expires after ${countOf(seconds, 'second')} offline`;
}

/** Swedish is the locale that writes it as 2026-03-01 14:05:09. */
const localTime = (time: string): string =>
  Number.isNaN(Date.parse(time)) ? time : new Date(time).toLocaleString('sv');

const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');

/** Labels and values. What the broker did not tell is left out. */
export function sessionFacts(session: ClientSession): [label: string, value: string][] {
  const { sessionExpiryInterval, messageQueueSize, maxQueueSize, maxMessageSize, keepAlive, cleanStart } =
    session;
  const facts: [string, string | false | undefined][] = [
    ['Connected since', session.connectedAt && localTime(session.connectedAt)],
    ['Protocol', session.mqttVersion?.replace(/^(MQTT ?v?)?/, 'MQTT ')],
    ['User name', session.username],
    ['Address', joined(session.sourceIp, session.proxiedIp && `for ${session.proxiedIp}`)],
    ['Listener', joined(session.listener, session.node && `on node ${session.node}`)],
    ['TLS', joined(session.tlsVersion, session.cipherSuite)],
    [
      'Certificate',
      joined(
        session.certificateName,
        session.certificateValidUntil && `until ${localTime(session.certificateValidUntil)}`,
      ),
    ],
    ['Keep-alive', keepAlive !== undefined && (keepAlive === 0 ? 'off' : countOf(keepAlive, 'second'))],
    [
      'Session',
      joined(
        cleanStart && 'clean start',
        sessionExpiryInterval !== undefined && expiryOf(sessionExpiryInterval),
      ),
    ],
    ['Will', session.willPresent ? 'yes' : 'none'],
    [
      'Queue',
      joined(
        messageQueueSize !== undefined && countOf(messageQueueSize, 'message'),
        maxQueueSize !== undefined && `at most ${maxQueueSize.toLocaleString('en-US')}`,
        session.queuedMessageStrategy && `then ${session.queuedMessageStrategy}`,
      ),
    ],
    ['Largest packet', maxMessageSize !== undefined && countOf(maxMessageSize, 'byte')],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}

export const subscriptionOptions = (subscription: ClientSubscription): string =>
  joined(
    `QoS ${subscription.qos}`,
    subscription.noLocal && 'no local',
    subscription.retainAsPublished && 'retain as published',
    [undefined, 'retained only if new', 'no retained messages'][subscription.retainHandling],
    subscription.subscriptionIdentifier !== undefined && `identifier ${subscription.subscriptionIdentifier}`,
  );

export const stateDetails = ({ behaviorId, variables }: ClientState): string =>
  joined(behaviorId, ...Object.entries(variables).map(([name, value]) => `${name} ${value}`));
