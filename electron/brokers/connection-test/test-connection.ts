import type { SecureContext } from 'node:tls';
import { addressesOf, isSecure, type Connection } from '../../../shared/broker/connection';
import type { AddressTest, ConnectionTest, TestStep } from '../../../shared/broker/connection-test';
import type { Secrets } from '../../../shared/broker/secrets';
import type { AuditOptions } from '../auditor';
import type { ClientConfig } from '../client-config';
import { loadCredentials } from '../tls/credentials';
import { mqttLogin, restLogin } from './logins';
import { failed, skipped } from './steps';
import { filesStep, transportSteps } from './transport';

interface TestOptions extends AuditOptions {
  secrets: Secrets;
  onProgress?(test: ConnectionTest): void;
  /** For each step, in milliseconds. */
  timeout?: number;
}

const hasGotThrough = ({ steps }: AddressTest): boolean =>
  steps.some(({ step, outcome }) => step === 'tls' && outcome !== 'failed');

/** Under TLS 1.3, a broker only objects to a client's certificate after the handshake, so a step can be revised. */
function add(test: AddressTest, next: TestStep): void {
  const earlier = test.steps.findIndex(({ step }) => step === next.step);
  if (earlier < 0) test.steps.push(next);
  else test.steps.splice(earlier, Infinity, { chain: test.steps[earlier]?.chain, ...next });
}

/** Goes step by step through every address. It changes nothing, and a refused login is not tried again. */
export async function testConnection(connection: Connection, options: TestOptions): Promise<ConnectionTest> {
  const { secrets, timeout = 10_000 } = options;
  const clientConfig: ClientConfig = {
    connection,
    secrets,
    retryPolicy: { timeout, attempts: 1, initialDelay: 0 },
  };
  const test: ConnectionTest = {
    addresses: addressesOf(connection).map((address) => ({ address, steps: [] })),
  };

  let context: SecureContext | undefined;
  if (addressesOf(connection).some(isSecure)) {
    try {
      const credentials = await loadCredentials(clientConfig);
      context = credentials.context;
      if (credentials.trusted ?? credentials.own) test.files = filesStep(credentials);
    } catch (error) {
      test.files = failed('settings', error);
    }
  }

  await Promise.all(
    test.addresses.map(async (each) => {
      for await (const step of transportSteps(each.address, clientConfig, context)) {
        add(each, step);
        options.onProgress?.(test);
      }
    }),
  );

  let refusedAt: string | undefined;
  for (const each of test.addresses.filter(hasGotThrough)) {
    const isRest = each.address === connection.rest;
    if (refusedAt) {
      add(each, skipped('login', `Not tried, since it failed at ${refusedAt}.`));
      continue;
    }
    const { steps, isRefused, broker } = await (isRest
      ? restLogin(clientConfig, options)
      : mqttLogin(each.address, clientConfig, options));
    for (const step of steps) add(each, step);
    test.broker ??= broker;
    if (isRefused && !(isRest && connection.mqttLogin)) refusedAt = each.address;
    options.onProgress?.(test);
  }
  return test;
}
