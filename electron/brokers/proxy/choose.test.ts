import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { clientConfigAt } from '../../../test-support/connections';
import { occupyPort } from '../../../test-support/ports';
import { followSystemProxy, proxyFor } from './choose';
import { matchesNoProxy } from './no-proxy';
import { proxyRefusal, refusalInForwarded } from './refusal';

/** Choosing contacts nothing but the proxies of a list, which here are on loopback. */

afterEach(() => {
  vi.unstubAllEnvs();
  followSystemProxy(undefined);
});

const chosenFor = async (address: string) => (await proxyFor(address, clientConfigAt(address)))?.address;

test.each([
  ['example.com', 'example.com', true],
  ['example.com', 'a.b.EXAMPLE.com.', true],
  ['example.com', 'badexample.com', false],
  ['.example.com', 'example.com', true],
  ['*.example.com', 'a.example.com', true],
  ['a.test, b.test;c.test', 'c.test', true],
  ['example.com:8888', 'example.com', true],
  ['example.com:443', 'example.com', false],
  ['*', 'anything', true],
  ['', 'anything', false],
  ['.', 'anything', false],
  ['10.0.0.0/8', '10.200.3.4', true],
  ['10.0.0.0/8', '11.0.0.1', false],
  ['10.0.0.0/99', '10.0.0.0', false],
  ['0.0.1', '10.0.0.1', false],
  ['10.0.0.1:8888', '10.0.0.1', true],
  ['::1', '::1', true],
  ['[fd00::1]:8888', 'fd00:0::1', true],
  ['fd00::/8', 'fd12::7', true],
  ['fd00::/8', '10.0.0.1', false],
])('NO_PROXY=%s and the host %s: %s', (list, host, matches) => {
  expect(matchesNoProxy(list, { host, port: 8888 })).toBe(matches);
});

test('no text before it keeps an entry of NO_PROXY from matching', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'10.:/[]*,ab f') });
  fc.assert(
    fc.property(noise, fc.oneof(fc.ipV4(), fc.ipV6(), fc.domain()), (text, host) =>
      matchesNoProxy(`${text},${host}`, { host, port: 1 }),
    ),
  );
});

test("the environment comes before the system, and this machine's brokers never go to another machine's proxy", async () => {
  followSystemProxy(async () => 'PROXY system.invalid:3128');
  expect(await chosenFor('wss://broker.invalid')).toBe('http://system.invalid:3128');
  expect(await chosenFor('mqtts://broker.invalid')).toBeUndefined();
  vi.stubEnv('ALL_PROXY', 'socks5h://all.invalid');
  vi.stubEnv('HTTP_PROXY', 'plain.invalid:80');
  expect(await chosenFor('https://broker.invalid')).toBe('socks5h://all.invalid');
  expect(await chosenFor('http://broker.invalid')).toBe('http://plain.invalid');
  for (const host of ['localhost', '127.0.0.1', '[::1]'])
    expect(await chosenFor(`http://${host}:8888`)).toBeUndefined();
  vi.stubEnv('no_proxy', 'invalid');
  expect(await chosenFor('http://broker.invalid')).toBeUndefined();
});

test("of the system's list, the first that answers is taken", async () => {
  const [up, down] = [await occupyPort(), await occupyPort()];
  await down.release();
  followSystemProxy(async () => `PROXY 127.0.0.1:${down.port};SOCKS5 127.0.0.1:${up.port};DIRECT`);
  expect(await chosenFor('https://broker.invalid')).toBe(`socks5://127.0.0.1:${up.port}`);
  await up.release();
  expect(await chosenFor('https://broker.invalid')).toBeUndefined();
});

test('a variable that names no proxy is an error that does not repeat it', async () => {
  vi.stubEnv('HTTPS_PROXY', 'ftp://ada:hush@proxy.invalid');
  const error = await chosenFor('https://broker.invalid').catch((thrown) => thrown);
  expect(error.message).toContain('HTTPS_PROXY does not name an http://, https:// or socks5:// proxy');
  expect(error.message).not.toContain('hush');
});

test("a forwarded request's answer is the proxy's only where it shows", () => {
  const proxy = { address: 'http://p', source: 'HTTP_PROXY', loginHelp: '' };
  const blame = (status: number, headers: object) =>
    refusalInForwarded('http://b', proxy, { status, headers })?.message;
  expect(blame(403, { 'x-squid-error': 'ERR_ACCESS_DENIED 0' })).toContain('refused the connection: 403');
  expect(blame(504, { 'proxy-status': 'gw; error=connection_timeout' })).toContain('could not connect');
  expect(blame(403, { 'content-type': 'text/html' })).toContain('or a server behind it');
  expect(blame(403, { 'content-type': 'application/json', via: '1.1 squid' })).toBeUndefined();
  expect(blame(401, { 'content-type': 'text/html' })).toBeUndefined();
  const challenge = { status: 407, headers: { 'proxy-authenticate': 'Negotiate, NTLM' } };
  expect(proxyRefusal('http://b', proxy, challenge).message).toContain('by Negotiate or NTLM');
});
