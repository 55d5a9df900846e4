// Every library is bundled, so its licence has to travel with the build.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';

/** What Vite writes beside each bundle. */
export const licenceList = 'licences.json';

/** @typedef {{ name: string, version: string, identifier?: string, text?: string }} Licence */

/** The npm package has no licence file, but each of its well-known types starts with the licence. */
function protocLicence() {
  const read = (/** @type {string} */ file) => readFileSync(join(root, 'node_modules/protoc', file), 'utf8');
  const [header = ''] = read('include/google/protobuf/any.proto').split('\nsyntax');
  const { version } = JSON.parse(read('package.json'));
  return {
    name: 'protoc',
    version,
    identifier: 'BSD-3-Clause',
    text: header.replace(/^\/\/ ?/gm, '').trim(),
  };
}

/** It is installed beside the bundle. The notices of the Rust crates in it are in its package for each system. */
function keyringLicence() {
  const read = (/** @type {string} */ file) =>
    readFileSync(join(root, 'node_modules/@napi-rs/keyring', file), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const builds = readdirSync(join(root, 'node_modules/@napi-rs')).filter((folder) =>
    folder.startsWith('keyring-'),
  );
  const crates = builds
    .slice(0, 1)
    .map((folder) => read(`../${folder}/LICENSE.third-party.md`).replace(/^#/gm, '###'));
  return { name, version, identifier: license, text: [read('LICENSE'), ...crates].join('\n') };
}

export function gatherLicences() {
  /** @type {Licence[]} */
  const all = [protocLicence(), keyringLicence()];
  for (const bundle of ['dist/node', 'dist/renderer']) {
    const list = join(root, bundle, licenceList);
    all.push(...JSON.parse(readFileSync(list, 'utf8')));
    rmSync(list);
  }
  const sections = all.map(
    ({ name, version, identifier = 'see below', text = '' }) =>
      `## ${name} ${version} (${identifier})\n\n${text}\n`,
  );
  writeFileSync(
    join(root, 'dist/THIRD-PARTY-LICENSES.md'),
    ['# Licences of the libraries in Sluice\n', ...[...new Set(sections)].sort()].join('\n'),
  );
}
