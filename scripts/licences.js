// Every library is bundled, so its licence has to travel with the build.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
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

export function gatherLicences() {
  /** @type {Licence[]} */
  const all = [protocLicence()];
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
