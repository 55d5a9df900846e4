import Ajv from 'ajv/dist/2020.js';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { readingSchema } from './readings';

/** The least that a replay could do: read each line, parse it and its payload, and call one validator. */

const validate = new Ajv().compile(readingSchema());
const totals = { total: 0, dropped: 0 };
createInterface({ input: createReadStream(process.argv[2] ?? ''), crlfDelay: Infinity })
  .on('line', (line) => {
    totals.total++;
    if (!validate(JSON.parse((JSON.parse(line) as { payload: string }).payload))) totals.dropped++;
  })
  .on('close', () => console.log(JSON.stringify(totals)));
