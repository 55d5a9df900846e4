import { protocol } from 'electron';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { securityHeaders } from '../host/content-security';
import { rendererFolder } from '../install/paths';

/** The window loads from a scheme of its own: file: pages could read any file, and take no headers. */

const scheme = 'sluice';
export const appUrl = `${scheme}://app/`;

const types: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

/** Must run before the app is ready. */
export function declareAppProtocol(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
}

/** Resolves once a script is on its way to the page. */
export function serveAppProtocol(): Promise<void> {
  let onScript: () => void;
  const scriptIsSent = new Promise<void>((resolve) => (onScript = resolve));
  protocol.handle(scheme, async ({ url }) => {
    const { host, pathname } = new URL(url);
    const file = pathname === '/' ? '/index.html' : pathname;
    // Built files have plain names, so nothing is decoded and no part may start with a dot.
    const isOurs = host === 'app' && /^(\/[\w-][\w.-]*)+$/.test(file);
    const bytes = isOurs ? await readFile(join(rendererFolder, file)).catch(() => undefined) : undefined;
    if (!bytes) return new Response('Not found', { status: 404 });
    if (extname(file) === '.js') setTimeout(onScript);
    const type = types[extname(file)] ?? 'application/octet-stream';
    return new Response(new Uint8Array(bytes), { headers: { ...securityHeaders, 'Content-Type': type } });
  });
  return scriptIsSent;
}
