import type { CompiledSchema, Diagnostics, Violation } from '../../../shared/engine/ports';
import { Failure } from '../../../shared/failure';
import { describeFault, parseJson } from '../../../shared/json/parse';
import { fromPointer, valueAt } from '../../../shared/json/pointer';
import type { Json } from '../../../shared/json/value';
import { payloadText, type Payload } from '../../../shared/mqtt/message';
import { bundleText } from '../../../shared/schema/bundle';
import { createNumberScale } from '../../../shared/schema/json-schema/number-scale';
import { mainTextOf, type SchemaLibrary, type Source } from '../../../shared/schema/source';
import { sentence } from '../../../shared/text/wording';
import { recentCache } from '../recent-cache';
import type { Finding } from '../source-fault';
import { jsonOfSource } from '../source-json';
import { compileExact, parseOnScale, type TextValidator } from './exact';
import { checkJsonSchema } from './validator/check';

/** JSON payloads, described by a JSON Schema. */

type Read = { text: string; value: Json; violation?: undefined } | { violation: Violation };

const unreadable = (reason: string, detail = ''): Read => ({
  violation: { pointer: '', message: reason + detail, reason },
});

function read(payload: Payload): Read {
  const text = payloadText(payload);
  if (text === undefined) return unreadable('the payload is not JSON', ': it is not UTF-8 text');
  const { value, fault } = parseJson(text);
  if (!fault) return { text, value };
  if (text.startsWith('\uFEFF'))
    return unreadable('the payload is not JSON', ': it starts with a byte-order mark');
  return text === ''
    ? unreadable('the payload is empty')
    : unreadable('the payload is not JSON', `: ${describeFault(fault)}`);
}

/** Not closures: with many schemas, each object on the way to the validator is a wait for memory. */
class JsonPayloads implements CompiledSchema {
  constructor(private readonly validator: TextValidator) {}

  validate(payload: Payload, diagnostics: Diagnostics): readonly Violation[] {
    const result = read(payload);
    return result.violation ? [result.violation] : this.validator(result.text, result.value, diagnostics);
  }

  decode(payload: Payload, diagnostics: Diagnostics): string {
    return this.passOn(payload, diagnostics, 'deserialized');
  }

  encode(json: string, diagnostics: Diagnostics): Payload {
    return this.passOn(json, diagnostics, 'serialized');
  }

  /** The text goes on as it is, so what no script touches keeps every digit and space. */
  private passOn(payload: Payload, diagnostics: Diagnostics, when: string): string {
    const result = read(payload);
    if (result.violation) throw new Failure(sentence(result.violation.message));
    const [violation] = this.validator(result.text, result.value, diagnostics);
    if (violation) {
      diagnostics.assume('serdes-does-not-refuse');
      diagnostics.warn(`The ${when} payload does not fit its schema: ${violation.reason}.`);
    }
    return result.text;
  }
}

function textOf(source: Source, library: SchemaLibrary): string {
  jsonOfSource(source);
  return bundleText(source, library);
}

const compiledByText = recentCache<Promise<TextValidator>>(2000);

export function validatorOf(source: Source, library: SchemaLibrary): Promise<TextValidator> {
  const text = textOf(source, library);
  const assertFormats = source.settings.assertFormats === true;
  return compiledByText(`${assertFormats}${text}`, () => compileExact(text, assertFormats));
}

export const compile = async (source: Source, library: SchemaLibrary): Promise<CompiledSchema> =>
  new JsonPayloads(await validatorOf(source, library));

const findingsByText = recentCache<Promise<Finding[]>>(10_000);

export async function check(source: Source, library: SchemaLibrary): Promise<Finding[]> {
  const text = textOf(source, library);
  const findings = await findingsByText(text, () =>
    checkJsonSchema(parseOnScale(text, createNumberScale(text))),
  );
  if (text === mainTextOf(source)) return findings;
  // What was copied in from another schema has its warnings there.
  const own = jsonOfSource(source);
  return findings.filter(
    ({ severity, path = '' }) => severity !== 'warning' || valueAt(own, fromPointer(path)) !== undefined,
  );
}
