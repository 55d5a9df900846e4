import Ajv from 'ajv/dist/2020.js';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { readingSchema } from './readings';

/**
 * The least that a replay could do: read each line, parse it and its payload, and call a validator.
 * `bare-replay FILE [SCHEMAS]` compiles so many different schemas, and takes the one of each topic's line.
 */

const [file = '', count = '1'] = process.argv.slice(2);
const ajv = new Ajv();
const validators = Array.from({ length: Number(count) }, (_, variant) => ajv.compile(readingSchema(variant)));
const totals = { total: 0, dropped: 0 };
createInterface({ input: createReadStream(file), crlfDelay: Infinity })
  .on('line', (line) => {
    const { topic, payload } = JSON.parse(line) as Record<'topic' | 'payload', string>;
    const validate = validators[validators.length > 1 ? parseInt(topic.slice('plant/line-'.length)) : 0];
    totals.total++;
    if (!validate?.(JSON.parse(payload))) totals.dropped++;
  })
  .on('close', () => console.log(JSON.stringify(totals)));
