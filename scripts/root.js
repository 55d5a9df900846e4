import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @type {(folder: string) => string} */
const topFrom = (folder) => (existsSync(join(folder, 'package.json')) ? folder : topFrom(dirname(folder)));

/** The checkout's top folder. It is searched for, since benchmarks bundle this file into a deeper one. */
export const root = topFrom(dirname(fileURLToPath(import.meta.url)));
