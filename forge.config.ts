import { MakerDeb } from '@electron-forge/maker-deb';
import { MakerDMG } from '@electron-forge/maker-dmg';
import { MakerRpm } from '@electron-forge/maker-rpm';
import { MakerSquirrel } from '@electron-forge/maker-squirrel';
import { MakerZIP } from '@electron-forge/maker-zip';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { execFileSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { addKeyring, addLicences, addPrograms } from './installer/resources';

/** CONTRIBUTING.md lists the environment variables. Without them, nothing is signed. */
const { env } = process;

/** For `npm run test:installed`: a folder with a zip of the Electron to use. What is made with it stays there. */
const testFolder = env.SLUICE_TEST_PACKAGE;
const name = 'sluice';

const shipped = /^\/((package\.json|LICENSE|assets|assets\/icon\.png)$|(dist|examples)($|\/))/;

const osxSign = env.APPLE_SIGNING_IDENTITY ? { identity: env.APPLE_SIGNING_IDENTITY } : undefined;
const osxNotarize =
  osxSign && env.APPLE_ID && env.APPLE_APP_PASSWORD && env.APPLE_TEAM_ID
    ? { appleId: env.APPLE_ID, appleIdPassword: env.APPLE_APP_PASSWORD, teamId: env.APPLE_TEAM_ID }
    : undefined;
const windowsSign = env.WINDOWS_CERTIFICATE_FILE
  ? { certificateFile: env.WINDOWS_CERTIFICATE_FILE, certificatePassword: env.WINDOWS_CERTIFICATE_PASSWORD }
  : undefined;

const linux = {
  name,
  bin: 'resources/bin/sluice',
  icon: 'assets/icon.png',
  desktopTemplate: resolve('installer/sluice.desktop'),
  homepage: env.SLUICE_HOMEPAGE || undefined,
  productDescription: [
    'Draft data policies and schemas offline in a flow designer, try them on real',
    'messages, and publish them to HiveMQ Data Hub or MAPS Messaging with a diff',
    'and a way back. The package has the desktop app and the sluice command.',
  ].join('\n'),
};

const config: ForgeConfig = {
  outDir: testFolder && resolve(testFolder, 'out'),
  packagerConfig: {
    electronZipDir: testFolder,
    executableName: name,
    appBundleId: 'app.sluice.workbench',
    appCategoryType: 'public.app-category.developer-tools',
    icon: 'assets/icon',
    asar: { unpack: '*.node' },
    // The libraries are in dist/.
    prune: false,
    ignore: (path) => path !== '' && !shipped.test(path),
    osxSign,
    osxNotarize,
    windowsSign,
  },
  hooks: {
    generateAssets: async () => {
      if (!env.SLUICE_BUILT) execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
    },
    packageAfterExtract: (_config, runtime, _electronVersion, platform) => addLicences(runtime, platform),
    packageAfterCopy: async (_config, app, _electronVersion, platform, arch) => {
      await addPrograms(dirname(app), platform, arch);
      await addKeyring(app, platform, arch);
    },
  },
  makers: [
    new MakerSquirrel({ name, exe: `${name}.exe`, setupIcon: 'assets/icon.ico', windowsSign }),
    new MakerDMG({ icon: 'assets/icon.icns' }),
    new MakerZIP({}, ['darwin']),
    new MakerDeb({
      options: {
        ...linux,
        section: 'devel',
        maintainer: env.SLUICE_MAINTAINER || 'The Sluice authors',
        ...(testFolder && { compression: 'none' }),
      },
    }),
    new MakerRpm({ options: linux }),
  ],
  plugins: [
    new FusesPlugin({
      version: FuseVersion.V1,
      // The `sluice` command needs it. docs/security.md says what that costs.
      [FuseV1Options.RunAsNode]: true,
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
