// Loaded with --require. While a file named disk-fault is in $HOME, every new file fails with the error code in it.
// It stands in for a full or read-only disk, which a test cannot make on every system, or as root.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';

const flag = join(process.env.HOME, 'disk-fault');
const { open } = fs;

fs.open = (path, flags, ...rest) => {
  if (flags !== 'w' || !fs.existsSync(flag)) return open(path, flags, ...rest);
  rest.at(-1)(Object.assign(new Error('The disk failed.'), { code: fs.readFileSync(flag, 'utf8') }));
};
syncBuiltinESMExports();
