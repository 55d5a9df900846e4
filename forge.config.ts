import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { MakerZIP } from '@electron-forge/maker-zip';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import { execFileSync } from 'node:child_process';

const shipped = /^\/(package\.json$|(dist|examples)($|\/))/;

const config: ForgeConfig = {
  packagerConfig: {
    asar: true,
    executableName: 'sluice',
    ignore: (path) => path !== '' && !shipped.test(path),
    // A program cannot be started from inside the archive.
    extraResource: ['node_modules/protoc'],
  },
  hooks: {
    generateAssets: async () => {
      execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
    },
  },
  makers: [new MakerZIP({})],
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
