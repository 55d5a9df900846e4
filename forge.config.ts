import { MakerDeb } from '@electron-forge/maker-deb';
import { MakerDMG } from '@electron-forge/maker-dmg';
import { MakerRpm } from '@electron-forge/maker-rpm';
import { MakerSquirrel } from '@electron-forge/maker-squirrel';
import { MakerZIP } from '@electron-forge/maker-zip';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { execFileSync } from 'node:child_process';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { protocBinaryFor } from './electron/install/protoc-binaries';

/** docs/packaging.md lists the environment variables. Without them, nothing is signed. */
const { env } = process;

/** A folder with a stand-in for Electron's zip. What is made with it stays there, under a name that says so. */
const placeholder = env.SLUICE_PLACEHOLDER_RUNTIME;
const name = placeholder ? 'placeholder-does-not-run' : 'sluice';

const shipped = /^\/((package\.json|LICENSE|assets|assets\/icon\.png)$|(dist|examples)($|\/))/;

const osxSign = env.APPLE_SIGNING_IDENTITY ? { identity: env.APPLE_SIGNING_IDENTITY } : undefined;
const osxNotarize =
  osxSign && env.APPLE_ID && env.APPLE_APP_PASSWORD && env.APPLE_TEAM_ID
    ? { appleId: env.APPLE_ID, appleIdPassword: env.APPLE_APP_PASSWORD, teamId: env.APPLE_TEAM_ID }
    : undefined;
const windowsSign = env.WINDOWS_CERTIFICATE_FILE
  ? { certificateFile: env.WINDOWS_CERTIFICATE_FILE, certificatePassword: env.WINDOWS_CERTIFICATE_PASSWORD }
  : undefined;

const linux = { name, bin: name, icon: 'assets/icon.png', categories: ['Development' as const] };

const config: ForgeConfig = {
  outDir: placeholder && join(placeholder, 'out'),
  packagerConfig: {
    ...(placeholder && { name, electronZipDir: placeholder }),
    executableName: name,
    appBundleId: 'app.sluice.workbench',
    appCategoryType: 'public.app-category.developer-tools',
    icon: 'assets/icon',
    asar: true,
    // Every library is in dist/.
    prune: false,
    ignore: (path) => path !== '' && !shipped.test(path),
    extraResource: ['dist/THIRD-PARTY-LICENSES.md'],
    osxSign,
    osxNotarize,
    windowsSign,
  },
  hooks: {
    generateAssets: async () => {
      execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
    },
    // A program cannot be started from inside the archive, so the target's protoc goes beside it.
    packageAfterCopy: async (_config, appFolder, _electronVersion, platform, arch) => {
      const binary = protocBinaryFor(platform, arch);
      if (!binary) throw new Error(`There is no protoc for ${platform} on ${arch}.`);
      for (const part of [`bin/${binary}`, 'include'])
        await cp(join('node_modules/protoc', part), join(appFolder, '../protoc', part), { recursive: true });
    },
  },
  makers: [
    new MakerSquirrel({ name, exe: `${name}.exe`, setupIcon: 'assets/icon.ico', windowsSign }),
    new MakerDMG({ icon: 'assets/icon.icns' }),
    new MakerZIP({}, ['darwin']),
    new MakerDeb({ options: { ...linux, maintainer: 'The Sluice authors' } }),
    new MakerRpm({ options: linux }),
  ],
  plugins: [
    new FusesPlugin({
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: false,
      [FuseV1Options.EnableCookieEncryption]: true,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
      [FuseV1Options.OnlyLoadAppFromAsar]: true,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
    }),
  ],
};

export default config;
