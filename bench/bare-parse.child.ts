import { createReadStream } from 'node:fs';

/** Parses each line of a capture, and each payload: `bare-parse FILE`. */

let [rest, count] = ['', 0];
for await (const chunk of createReadStream(process.argv[2] ?? '', { encoding: 'utf8' })) {
  const lines = (rest + (chunk as string)).split('\n');
  rest = lines.pop() ?? '';
  for (const line of lines) if (JSON.parse((JSON.parse(line) as { payload: string }).payload)) count++;
}
console.log(count);
