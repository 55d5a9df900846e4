import { testConnection } from '../../electron/brokers/connection-test/test-connection';
import { normalizeConnection } from '../../electron/brokers/normalize-connection';
import { resolveBroker } from '../../electron/brokers/resolve';
import { secretsOf } from '../../electron/brokers/secrets';
import { isAddress } from '../../shared/broker/connection';
import {
  describeCertificate,
  hasFailed,
  stepTitles,
  verdictOf,
  type TestStep,
} from '../../shared/broker/connection-test';
import { withFlags, type SettingOptions } from '../connection/settings';
import type { CommonOptions } from '../options';
import { print, printAside, printJson, showProgress } from '../output';

const marks = { passed: 'ok', warning: 'warning', failed: 'FAILED', skipped: '-' };
const indent = ' '.repeat(21);

const linesOf = ({ step, outcome, detail, remedy, chain = [] }: TestStep): string[] => [
  `  ${marks[outcome].padEnd(9)}${stepTitles[step].padEnd(10)}${detail}`,
  ...(remedy ? [indent + remedy] : []),
  ...chain.map((certificate, index) => `${indent}${index + 1}. ${describeCertificate(certificate)}`),
];

export async function test(broker: string, options: CommonOptions & SettingOptions): Promise<void> {
  const { name, maps, ...settings } = withFlags(resolveBroker(broker), options);
  // An address may be too long for a saved name, and says nothing about MAPS.
  const connection = {
    ...normalizeConnection({ ...settings, name: 'Test' }),
    name,
    maps: isAddress(name) ? undefined : maps,
  };
  showProgress(`Testing ${name}…`);
  const result = await testConnection(connection, {
    secrets: await secretsOf(connection),
    via: 'command line',
    onAuditFailure: (message) => printAside(`warning: ${message}`),
  });
  showProgress('');
  if (hasFailed(result)) process.exitCode = 1;
  if (options.json) return printJson({ ok: !hasFailed(result), ...result });
  print(
    ...(result.files ? ['This machine', ...linesOf(result.files)] : []),
    ...result.addresses.flatMap(({ address, steps }) => [address, ...steps.flatMap(linesOf)]),
    verdictOf(result),
  );
}
