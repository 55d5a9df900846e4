import { execFile, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../../test-support/certificates';
import { temporaryFolder } from '../../test-support/folders';
import { badPosition, goodPosition, gpsPolicy, gpsSchema } from '../../test-support/gps';
import { useOwnHome } from '../../test-support/publisher';
import { schemaBody, testSandbox, type TestSandbox } from '../../test-support/sandbox';
import { readAccounts } from './accounts';

/** The sandbox, driven by Mosquitto's own clients. */

function clientsOf({ counters }: TestSandbox, url = '', ...common: string[]) {
  function run(tool: string, args: string[]) {
    let child!: ChildProcess;
    const ended = new Promise<{ failed: boolean; lines: string[]; stderr: string }>((resolve) => {
      child = execFile(
        tool,
        ['-h', '127.0.0.1', '-p', new URL(url).port, ...common, ...args],
        (error, stdout, stderr) =>
          resolve({ failed: !!error, lines: stdout.split('\n').filter(Boolean), stderr }),
      );
    });
    onTestFinished(() => void child.kill());
    return { child, ended };
  }
  return {
    pub: (...args: string[]) => run('mosquitto_pub', args).ended,
    subToEnd: (...args: string[]) => run('mosquitto_sub', args).ended,
    /** Resolves once its one filter is subscribed. */
    async sub(...args: string[]) {
      const before = (await counters()).subscriptions;
      const running = run('mosquitto_sub', args);
      await expect.poll(counters).toMatchObject({ subscriptions: before + 1 });
      return running;
    },
  };
}

test.each(['mqttv31', 'mqttv311', 'mqttv5'])(
  '%s: each QoS through a policy, retained messages, sessions and wills',
  async (version) => {
    const sandbox = await testSandbox();
    await sandbox.add('schema', schemaBody('gps', gpsSchema));
    await sandbox.add('data-policy', gpsPolicy());
    const { pub, sub, subToEnd } = clientsOf(sandbox, sandbox.mqtt, '-V', version);

    const live = await sub('-t', 'vehicles/#', '-q', '2', '-C', '3', '-F', '%q %p');
    for (const qos of '012')
      for (const payload of [badPosition, goodPosition])
        await pub('-t', 'vehicles/7/gps', '-q', qos, '-m', payload);
    expect((await live.ended).lines).toEqual([...'012'].map((qos) => `${qos} ${goodPosition}`));

    await pub('-t', 'kept', '-q', '1', '-r', '-m', 'here');
    expect((await subToEnd('-t', 'kept', '-C', '1', '-F', '%r %p')).lines).toEqual(['1 here']);

    const session = ['-i', 'sleeper', '-c', '-q', '2', '-t', 'orders'];
    await subToEnd(...session, '-E');
    await pub('-t', 'orders', '-q', '2', '-m', 'waited');
    expect((await subToEnd(...session, '-C', '1')).lines).toEqual(['waited']);

    const witness = await sub('-t', 'wills', '-C', '1');
    (await sub('-t', 'nothing', '--will-topic', 'wills', '--will-payload', 'gone')).child.kill('SIGKILL');
    expect((await witness.ended).lines).toEqual(['gone']);
  },
);

test('MQTT 5: properties in their order, shared subscriptions, and the reason for a refusal', async () => {
  const sandbox = await testSandbox();
  await sandbox.add('schema', schemaBody('gps', gpsSchema));
  await sandbox.add('data-policy', gpsPolicy());
  const { pub, sub } = clientsOf(sandbox, sandbox.mqtt, '-V', 'mqttv5');
  const member = (identifier: string) =>
    sub(
      '-t',
      '$share/g/a',
      '-C',
      '1',
      '-F',
      '%S %p %C %R %P',
      '-D',
      'subscribe',
      'subscription-identifier',
      identifier,
    );
  const members = [await member('1'), await member('2')];
  const properties = [
    ['content-type', 'text'],
    ['response-topic', 'r'],
    ...['b 1', 'a 2', 'b 3'].map((pair) => ['user-property', ...pair.split(' ')]),
  ];
  for (const payload of 'xy')
    await pub(
      '-t',
      'a',
      '-q',
      '1',
      '-m',
      payload,
      ...properties.flatMap((property) => ['-D', 'publish', ...property]),
    );
  const lines = await Promise.all(members.map(async ({ ended }) => (await ended).lines[0].trim()));
  expect(lines).toEqual(['1 x text r b:1 a:2 b:3', '2 y text r b:1 a:2 b:3']);
  expect((await pub('-t', 'vehicles/7/gps', '-q', '1', '-m', badPosition)).stderr).toContain(
    'Unspecified error',
  );
});

test("TLS with the sandbox's own certificate, and mutual TLS with users", async () => {
  useOwnHome();
  const plain = await testSandbox({ tlsPort: 0 });
  expect(
    await clientsOf(plain, plain.mqtts, '--cafile', plain.trust ?? '').pub('-t', 'a', '-q', '1', '-n'),
  ).toMatchObject({ failed: false });

  const authority = createAuthority();
  const { cert, key } = authority.issue();
  const users = [{ username: 'u', password: 'p', publish: ['a'] }];
  const folder = temporaryFolder({
    'ca.pem': authority.cert,
    'both.pem': cert + key,
    'users.json': { users },
  });
  const [ca, both] = [join(folder, 'ca.pem'), join(folder, 'both.pem')];
  const mutual = await testSandbox({
    tlsPort: 0,
    cert: both,
    clientCa: ca,
    accounts: await readAccounts(join(folder, 'users.json')),
  });
  const { pub } = clientsOf(mutual, mutual.mqtts, '--cafile', ca, '-t', 'a', '-q', '1', '-n', '-u', 'u');
  expect(await pub('-P', 'p')).toMatchObject({ failed: true });
  expect((await pub('--cert', both, '--key', both, '-P', 'x')).stderr).toContain('bad user name or password');
  expect(await pub('--cert', both, '--key', both, '-P', 'p')).toMatchObject({ failed: false });
  expect(await mutual.counters()).toMatchObject({ received: 1 });
});

test.each(['mqttv311', 'mqttv5'])('%s: a denied filter, with a keep-alive past the cap', async (version) => {
  const sandbox = await testSandbox({ maxKeepAlive: 30, denySubscribe: ['test/nosubscribe'] });
  const { subToEnd } = clientsOf(sandbox, sandbox.mqtt, '-V', version, '-E', '-t', 'test/nosubscribe');
  expect((await subToEnd()).stderr).toContain('All subscription requests were denied');
  expect(await subToEnd('-u', 'ada')).toMatchObject({ failed: false, stderr: '' });
});
