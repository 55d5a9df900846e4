import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { SecureContext } from 'node:tls';
import { isSecure } from '../../../shared/broker/connection';
import type { TestStep } from '../../../shared/broker/connection-test';
import { countOf, sentence } from '../../../shared/text/wording';
import type { ClientConfig } from '../client-config';
import { connectTransport, isForwarded } from '../dial';
import { unreachable } from '../network/causes';
import { endpointOf } from '../network/socket';
import { proxyFor } from '../proxy/choose';
import { describeProxy } from '../proxy/proxy';
import { summaryOf } from '../tls/chain';
import type { Credentials } from '../tls/credentials';
import { tlsHandshake, type Handshake } from '../tls/handshake';
import { failed, passed, skipped, withExpiry } from './steps';

export function filesStep({ trusted, own }: Credentials): TestStep {
  const detail = [
    trusted
      ? `Trusts ${countOf(trusted.length, 'certificate')}.`
      : 'Trusts the authorities that this system trusts.',
    own ? 'The client certificate matches its key.' : [],
  ];
  return withExpiry({ ...passed('settings', detail.flat().join(' ')), chain: own?.map(summaryOf) });
}

function tlsStep({ socket, chain, isStapled, overlooked }: Handshake, clientConfig: ClientConfig): TestStep {
  const { insecure, alpn } = clientConfig.connection.tls ?? {};
  const facts = [
    socket.getProtocol()?.replace('v', ' '),
    socket.destroyed ? undefined : socket.getCipher().standardName,
    alpn && (socket.alpnProtocol ? `ALPN ${socket.alpnProtocol}` : 'no ALPN protocol chosen'),
    isStapled && !overlooked && 'stapled OCSP answer good',
  ];
  const step = { ...passed('tls', `${facts.filter(Boolean).join(', ')}.`), chain };
  if (!insecure) return withExpiry(step);
  const remedy = overlooked
    ? `Verification is off. ${sentence(overlooked.cause)} ${overlooked.remedy}`
    : 'Verification is off, but it would pass. Turn it on.';
  return { ...step, outcome: 'warning', remedy };
}

function plainStep(isLocal: boolean, { secrets }: ClientConfig): TestStep {
  const step = skipped('tls', 'Not encrypted.');
  if (isLocal || (secrets.login ?? secrets.mqttLogin) === undefined) return step;
  return {
    ...step,
    outcome: 'warning',
    remedy: "The login can be read on the way. Use the broker's TLS port.",
  };
}

async function nameStep(address: string): Promise<{ step: TestStep; isLocal: boolean }> {
  const { host } = endpointOf(address);
  const found = await lookup(host, { all: true }).catch((error: unknown) => {
    throw unreachable(address, error, 'name');
  });
  const numbers = found.map((each) => each.address).join(', ');
  return {
    step: passed('name', isIP(host) ? `${host} needs no look-up.` : `${host} is ${numbers}.`),
    isLocal: /^(127\.|::1$)/.test(found[0]?.address ?? ''),
  };
}

/** Name and TCP, or the proxy in place of both, and then TLS. It ends with the step that fails, if one does. */
export async function* transportSteps(
  address: string,
  clientConfig: ClientConfig,
  context: SecureContext | undefined,
): AsyncGenerator<TestStep> {
  try {
    const proxy = await proxyFor(address, clientConfig);
    const name = proxy ? undefined : await nameStep(address);
    if (name) yield name.step;

    const started = performance.now();
    const socket = await connectTransport(address, proxy, clientConfig.retryPolicy.timeout);
    try {
      const time = `in ${Math.ceil(performance.now() - started)} ms`;
      const how = isForwarded(address, proxy) ? 'answered' : 'opened a tunnel';
      yield proxy
        ? passed('proxy', sentence(`${describeProxy(proxy)} ${how} ${time}`))
        : passed('tcp', `Port ${endpointOf(address).port} answered ${time}.`);
      if (!isSecure(address)) yield plainStep(name?.isLocal ?? false, clientConfig);
      else if (context)
        yield tlsStep(await tlsHandshake(socket, address, clientConfig, context), clientConfig);
    } finally {
      socket.destroy();
    }
  } catch (error) {
    yield failed('tcp', error);
  }
}
