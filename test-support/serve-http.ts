import { onTestFinished } from 'vitest';
import { listenHttp, type Handler } from './http';

/** A loopback server that is closed when the running test ends. */
export async function serveHttp(handler: Handler) {
  const { close, ...server } = await listenHttp(handler);
  onTestFinished(close);
  return server;
}
