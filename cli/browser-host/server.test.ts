import { once } from 'node:events';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { temporaryFolder } from '../../test-support/folders';
import { occupyPort } from '../../test-support/ports';
import { sluice, startSluice } from '../../test-support/sluice';

async function serve(args = ['--browser'], home = temporaryFolder()) {
  const running = startSluice(['open', ...args, '--no-open', '--json'], {
    cwd: home,
    home,
    env: { DISPLAY: '', WAYLAND_DISPLAY: '' },
  });
  onTestFinished(async () => void (await running.stop()));
  const url = new URL(JSON.parse(await running.firstLine()).url);
  return { ...running, url, token: url.hash.slice('#token='.length) };
}

test("the API needs this launch's token, the page's own origin and the host's own name", async () => {
  const [{ url, token }, other] = await Promise.all([serve(), serve()]);
  const opens = (given: string, headers: object) => {
    const socket = new WebSocket(`ws://${url.host}/api?token=${given}`, { headers });
    return once(socket, 'open').then(
      () => (socket.close(), true),
      () => false,
    );
  };
  const rebound = `rebound.example:${url.port}`;
  expect(url.hostname).toBe('127.0.0.1');
  expect(
    await Promise.all([
      opens(token, { origin: url.origin }),
      opens('', { origin: url.origin }),
      opens(other.token, { origin: url.origin }),
      opens(token, {}),
      opens(token, { origin: other.url.origin }),
      opens(token, { origin: `http://${rebound}`, host: rebound }),
    ]),
  ).toEqual([true, false, false, false, false, false]);

  const statusOf = async (path: string, headers = {}) =>
    (await once(get({ host: url.hostname, port: url.port, path, headers, agent: false }), 'response'))[0]
      .statusCode;
  expect(await statusOf('/', { host: rebound })).toBe(403);
  expect(await statusOf('/../../package.json')).toBe(404);
});

test('a port that was asked for and is in use is named; the last port is only preferred', async () => {
  const { port, release } = await occupyPort();
  onTestFinished(release);
  const home = temporaryFolder({ 'browser.json': { port } });
  const { status, stderr } = await sluice(['open', '--browser', '--no-open', '--port', String(port)], {
    cwd: home,
    home,
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining(`port ${port} for the app: it is already in use`),
  ]);
  expect((await serve(['--browser'], home)).url.port).not.toBe(String(port));
});

test.runIf(process.platform === 'linux')(
  'with no display, it says so in one line and serves the browser',
  async () => {
    const running = await serve([]);
    expect((await running.stop()).stderr).toBe(
      'There is no display, so Sluice is served to the browser instead.\n',
    );
  },
);
