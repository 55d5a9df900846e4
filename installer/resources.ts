import { existsSync } from 'node:fs';
import { cp, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { protocBinaryFor } from '../electron/install/protoc-binaries';

/** What goes into a package besides the archive. Paths are from the checkout's top, where Forge runs. */

const notice = `Sluice
Copyright The Sluice authors

Sluice is under the Apache License 2.0, which follows. It bundles other software, whose notices are in the app's
resources folder (on Linux, /usr/lib/sluice/resources):

  THIRD-PARTY-LICENSES.md   the libraries and protoc
  LICENSE.electron.txt      Electron
  LICENSES.chromium.html    Chromium, Node and their parts

`;

/** Makers take the top LICENSE for the app's, and a macOS bundle leaves out all that is beside it. */
export async function addLicences(runtime: string, platform: string): Promise<void> {
  const resources = join(runtime, platform === 'darwin' ? 'Electron.app/Contents/Resources' : 'resources');
  await rename(join(runtime, 'LICENSE'), join(resources, 'LICENSE.electron.txt'));
  await rename(join(runtime, 'LICENSES.chromium.html'), join(resources, 'LICENSES.chromium.html'));
  await cp('dist/THIRD-PARTY-LICENSES.md', join(resources, 'THIRD-PARTY-LICENSES.md'));
  const licence = notice + (await readFile('LICENSE', 'utf8'));
  for (const folder of [runtime, resources]) await writeFile(join(folder, 'LICENSE'), licence);
}

/** A program cannot be started from inside the archive, so protoc and the command's script go beside it. */
export async function addPrograms(resources: string, platform: string, arch: string): Promise<void> {
  const protoc = protocBinaryFor(platform, arch);
  if (!protoc) throw new Error(`There is no protoc for ${platform} on ${arch}.`);
  for (const part of [`bin/${protoc}`, 'include'])
    await cp(join('node_modules/protoc', part), join(resources, 'protoc', part), { recursive: true });
  // On Windows, the app writes the command's scripts as it is installed.
  if (platform !== 'win32') await cp('installer/sluice', join(resources, 'bin/sluice'));
}

const keyringSuffixes: Record<string, string> = { linux: '-gnu', win32: '-msvc' };

/** The one library that is native, and so is not in dist/. */
export async function addKeyring(app: string, platform: string, arch: string): Promise<void> {
  for (const name of ['keyring', `keyring-${platform}-${arch}${keyringSuffixes[platform] ?? ''}`]) {
    const folder = join('node_modules/@napi-rs', name);
    if (!existsSync(folder))
      throw new Error(
        `@napi-rs/${name} is not installed. Make each package on its own system and processor.`,
      );
    await cp(folder, join(app, folder), { recursive: true });
  }
}
