import type { AddressInfo, Server } from 'node:net';
import { Failure } from '../../shared/failure';
import { codeOf } from '../files/failure';

export const loopback = '127.0.0.1';

/** Whether a host, with or without its port, names this machine. */
export const isLoopbackName = (host: string): boolean =>
  /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host);

/** Every server of Sluice listens through this, on loopback only. Returns the port; 0 picks a free one. */
export function listenOnLoopback(server: Server, port: number, purpose: string): Promise<number> {
  return new Promise((resolve, reject) => {
    const refuse = (error: Error): void => {
      const causes: Record<string, string> = {
        EADDRINUSE: 'it is already in use',
        EACCES: 'you do not have permission',
      };
      const cause = causes[codeOf(error) ?? ''] ?? error.message;
      reject(
        new Failure(
          `Cannot use port ${port} for ${purpose}: ${cause}. Choose another, or 0 for any free port.`,
          'refused',
        ),
      );
    };
    server.once('error', refuse).listen(port, loopback, () => {
      server.off('error', refuse);
      resolve((server.address() as AddressInfo).port);
    });
  });
}
