import { Failure } from '../../shared/failure';
import { asString, type Json } from '../../shared/json/value';
import { bundleSchema } from '../../shared/schema/bundle';
import { describeFormat } from '../../shared/schema/formats';
import { columnsOf } from '../../shared/schema/options';
import { notationsOf } from '../../shared/schema/sample';
import { formatOf, type Source } from '../../shared/schema/source';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { avroTypeOf } from '../formats/avro/avro-type';
import { avroSample } from '../formats/avro/sample';
import { likelyValues } from '../formats/json/sample';
import { optionsIn } from '../formats/options';
import { protobufSample } from '../formats/protobuf/sample';
import { guarded } from '../workers/watchdog';
import { checkSample } from './check-sample';

const asText = (value: Json): string => JSON.stringify(value, null, 2);

function fromOptions(source: Source, seed: number): string {
  const { headerValues, rootEntry, type } = optionsIn(source);
  const root = asString(rootEntry) || 'reading';
  if (formatOf(source) === 'csv')
    return columnsOf(asString(headerValues))
      .map((_, at) => seed + at)
      .join();
  if (formatOf(source) === 'xml') return `<${root}>\n  <value>${seed}</value>\n</${root}>`;
  return type === 'STRING' ? `"text ${seed}"` : String(seed % 100);
}

async function candidates(source: Source, seed: number, workspace: Workspace): Promise<string[]> {
  const { language } = describeFormat(source);
  if (language === 'options') return [fromOptions(source, seed)];
  if (language === 'protobuf') return [asText(await protobufSample(source, seed))];
  if (language === 'avro') return [asText(avroSample(avroTypeOf(source), seed))];
  const document = bundleSchema(source, policySetOf(workspace).schemas);
  return guarded(() => [...likelyValues(document, seed)].map(asText), 3000);
}

/** The text of a sample that fits, in the schema's usual notation. Rejects with a Failure if none is found. */
export async function sampleFor(source: Source, seed: number, workspace: Workspace): Promise<string> {
  const [notation = 'text'] = notationsOf(source);
  for (const text of await candidates(source, seed, workspace)) {
    const { findings } = await checkSample(source, { text, notation }, workspace);
    if (findings.every(({ severity }) => severity !== 'error')) return text;
  }
  throw new Failure('No sample was found that fits this schema. Type one.');
}
