// Vite's dev server for the renderer, on loopback and under the app's own security headers.
import { randomBytes } from 'node:crypto';
import { createServer as createHttpServer } from 'node:http';
import { join } from 'node:path';
import { createServer, runnerImport } from 'vite';
import { rendererConfig } from './bundles.js';
import { root } from './root.js';

/** @type {<Module>(file: string) => Promise<Module>} */
const importSource = async (file) => (await runnerImport(join(root, file))).module;

/** @type {typeof import('../electron/host/content-security')} */
const { securityHeaders } = await importSource('electron/host/content-security.ts');
/** @type {typeof import('../electron/network/listen')} */
const { listenOnLoopback, loopback } = await importSource('electron/network/listen.ts');

/** A page keeps its theme by address, so the port is the same whenever it can be. */
const usualPort = 5173;

/** The security headers name the port, so it must be known before Vite listens. */
async function freePort() {
  const probe = createHttpServer();
  const listen = (/** @type {number} */ port) => listenOnLoopback(probe, port, 'the dev server');
  const port = await listen(usualPort).catch(() => listen(0));
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/**
 * The browser host takes only its own origin, so that of the dev page, and no other, is rewritten to it.
 * @param {string} pageOrigin
 * @param {string} hostOrigin
 * @returns {import('vite').ProxyOptions}
 */
const proxyToHost = (pageOrigin, hostOrigin) => ({
  target: hostOrigin,
  ws: true,
  changeOrigin: true,
  configure: (proxy) =>
    proxy.on('proxyReqWs', (request) => {
      if (request.getHeader('origin') === pageOrigin) request.setHeader('origin', hostOrigin);
    }),
});

/**
 * @param {string} [hostOrigin] The browser host that serves the API. In Electron, the API goes over IPC.
 * @returns {Promise<string>} The origin of the dev server.
 */
export async function startDevServer(hostOrigin) {
  const port = await freePort();
  const origin = `http://${loopback}:${port}`;
  const nonce = randomBytes(16).toString('hex');
  // React refresh needs an inline script, and updates come over a WebSocket.
  const policy = securityHeaders['Content-Security-Policy']
    ?.replace('script-src', `script-src 'nonce-${nonce}'`)
    .replace('connect-src', `connect-src ws://${loopback}:${port}`);
  const signalListeners = process.listeners('SIGTERM');
  const server = await createServer({
    ...rendererConfig(),
    cacheDir: join(root, '.cache/vite'),
    clearScreen: false,
    html: { cspNonce: nonce },
    dev: { sourcemap: { js: true, css: true } },
    // A library that Vite finds only when an editor first opens would reload the page.
    optimizeDeps: { entries: ['index.html', 'code-editor/script-worker.ts'] },
    server: {
      host: loopback,
      port,
      strictPort: true,
      cors: false,
      headers: { ...securityHeaders, 'Content-Security-Policy': policy },
      ws: { protocol: 'ws', host: loopback, clientPort: port },
      proxy: hostOrigin ? { '^/api\\?': proxyToHost(origin, hostOrigin) } : undefined,
    },
  });
  // Vite would exit on SIGTERM before the app has saved.
  for (const listener of process.listeners('SIGTERM'))
    if (!signalListeners.includes(listener)) process.off('SIGTERM', listener);
  await server.listen();
  return origin;
}
