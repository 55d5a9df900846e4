import { writeSync } from 'node:fs';
import { openWorkspace } from '../electron/workspace/store';

/** A program that saves round after round until it is killed, and prints the number of each that it finished. */

const [, , folder, first] = process.argv;
const store = openWorkspace(folder);
for (let round = Number(first); ; round++) {
  const text = `${round}\n`.repeat(20_000);
  const [from, to] = round % 2 ? ['even', 'odd'] : ['odd', 'even'];
  await store.apply([
    { path: `tests/${from}.json`, text: null },
    ...['policies/p.json', 'schemas/s/schema.json', `tests/${to}.json`].map((path) => ({ path, text })),
  ]);
  writeSync(1, `${round}\n`);
}
