import { createServer } from 'node:net';
import { listenOnLoopback } from '../electron/network/listen';

/** A port that is in use until it is released. Afterwards, nothing listens on it. */
export async function occupyPort() {
  const server = createServer().unref();
  const port = await listenOnLoopback(server, 0, 'a test');
  return { port, release: () => new Promise((resolve) => server.close(resolve)) };
}

export async function freePorts(count: number) {
  const taken = await Promise.all(Array.from({ length: count }, occupyPort));
  await Promise.all(taken.map(({ release }) => release()));
  return taken.map(({ port }) => port);
}
