import { connectAsync, type IClientOptions } from 'mqtt';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { clientsPath } from '../../shared/dialects/data-hub/routes';
import { createAuthority } from '../../test-support/certificates';
import { temporaryFolder } from '../../test-support/folders';
import { useOwnHome } from '../../test-support/publisher';
import { testSandbox } from '../../test-support/sandbox';

async function echo(url: string | undefined, options: IClientOptions = {}) {
  const client = await connectAsync(url ?? '', { protocolVersion: 5, reconnectPeriod: 0, ...options }, false);
  onTestFinished(() => void client.end(true));
  await client.subscribeAsync(client.options.clientId ?? '');
  const payload = Buffer.alloc(300_000, 'sluice');
  client.publish(client.options.clientId ?? '', payload, { qos: 1 });
  return payload.equals(await new Promise((resolve) => client.once('message', (_, heard) => resolve(heard))));
}

test('every listener carries messages, with a certificate that the sandbox makes once', async () => {
  useOwnHome();
  const { mqtts, ws, wss, trust } = await testSandbox({ tlsPort: 0, wsPort: 0, wssPort: 0 });
  const ca = readFileSync(trust ?? '');
  for (const url of [mqtts, ws, wss]) expect(await echo(url, { ca }), url).toBe(true);
  await expect(echo(mqtts)).rejects.toThrow(/self.signed/);
  expect(await echo((await testSandbox({ tlsPort: 0 })).mqtts, { ca })).toBe(true);
});

test('given an authority, it asks for client certificates, and bad files are named', async () => {
  const authority = createAuthority();
  const [server, device] = [authority.issue(), authority.issue({ name: 'device-7' })];
  const folder = temporaryFolder({
    'ca.pem': authority.cert,
    'cert.pem': server.cert,
    'key.pem': server.key,
    'other.pem': device.key,
  });
  const [clientCa, cert, key, other] = ['ca', 'cert', 'key', 'other'].map((name) =>
    join(folder, `${name}.pem`),
  );
  const { mqtts, call, events } = await testSandbox({ tlsPort: 0, cert, key, clientCa });
  await expect(echo(mqtts, { ca: authority.cert })).rejects.toThrow();
  await expect
    .poll(() => events)
    .toMatchObject([{ kind: 'refused', detail: expect.stringContaining('certificate') }]);
  expect(await echo(mqtts, { ca: authority.cert, ...device, clientId: 'd' })).toBe(true);
  expect((await call('GET', `${clientsPath}/d`)).json.client.connection.tlsInformation).toMatchObject({
    tlsVersion: 'TLSv1.3',
    certificateInformation: { commonName: 'device-7' },
  });
  await expect(testSandbox({ tlsPort: 0, cert, key: other })).rejects.toThrow(
    'does not belong to the certificate',
  );
  await expect(testSandbox({ tlsPort: 0, cert })).rejects.toThrow(
    'cert.pem: it must hold an unencrypted private key',
  );
});

test('the WebSocket listener takes no page from elsewhere, and no text', async () => {
  const { ws = '' } = await testSandbox({ wsPort: 0 });
  const from = (origin: string) => new WebSocket(ws, 'mqtt', { origin });
  for (const origin of ['https://example.com', 'null', 'http://localhost.example.com'])
    await expect(once(from(origin), 'open'), origin).rejects.toThrow('403');
  const local = from('http://localhost:5173');
  await once(local, 'open');
  local.send('hello');
  await once(local, 'close');
  expect(await echo(ws)).toBe(true);
});
