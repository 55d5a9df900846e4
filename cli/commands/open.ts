import startBrowser from 'open';
import { openFirstWorkspace } from '../../electron/host/first-workspace';
import { createHost, type Host } from '../../electron/host/host';
import { folderOfArgument } from '../../electron/install/folder-argument';
import { findWorkspace, readManifest } from '../../electron/workspace/manifest';
import { lastPort, rememberPort } from '../browser-host/port';
import { serveToBrowser, type BrowserHost } from '../browser-host/server';
import { runDesktopWindow } from '../desktop';
import { untilAskedToClose } from '../interrupt';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';

interface Options extends CommonOptions {
  browser?: boolean;
  port?: number;
  open: boolean;
  chromiumSwitches: string[];
}

async function serve(host: Host, port: number | undefined): Promise<BrowserHost> {
  if (port !== undefined) return serveToBrowser(host, port);
  const served = await serveToBrowser(host, lastPort()).catch(() => serveToBrowser(host, 0));
  await rememberPort(Number(new URL(served.url).port));
  return served;
}

export async function open(dir: string | undefined, options: Options): Promise<void> {
  const named = dir ?? options.workspace;
  const folder = named === undefined ? findWorkspace(process.cwd()) : folderOfArgument(named);
  if (folder !== undefined) readManifest(folder);

  if (!options.browser) {
    const obstacle = await runDesktopWindow(folder, options.chromiumSwitches);
    if (obstacle === undefined) return;
    printAside(`${obstacle}, so Sluice is served to the browser instead.`);
  }

  const host = createHost();
  try {
    const served = await serve(host, options.port);
    // The browser starts and loads the page while the workspace is read.
    const opening = openFirstWorkspace(host, folder);
    const interrupted = untilAskedToClose();
    if (options.json) printJson({ url: served.url });
    else print(`Sluice is at ${served.url}`, 'Press Ctrl+C to stop it.');
    // Where no browser starts, the printed address still serves.
    if (options.open)
      startBrowser(served.url).then(
        (child) => child.on('error', () => undefined),
        () => undefined,
      );
    await opening.then(() => interrupted).finally(() => served.close());
  } finally {
    await host.close();
  }
  // A broker that is slow to let go must not keep it running.
  process.exit();
}
