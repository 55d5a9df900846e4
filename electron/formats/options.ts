import { isObject, type JsonObject } from '../../shared/json/value';
import type { FormatOption } from '../../shared/schema/format';
import { describeFormat } from '../../shared/schema/formats';
import type { Source } from '../../shared/schema/source';
import { fromUtf8 } from '../../shared/text/bytes';
import { listOf } from '../../shared/text/wording';
import { SourceFault } from './source-fault';
import { jsonOfSource } from './source-json';

function faultOf({ initial, choices, required }: FormatOption, value: unknown): string | undefined {
  if ((value ?? '') === '') return required ? 'is missing' : undefined;
  if (choices && !choices.includes(value as string)) return `must be ${listOf(choices, 'or')}`;
  if (typeof value !== typeof initial)
    return typeof initial === 'string' ? 'must be text' : 'must be true or false';
  return undefined;
}

/** Throws a SourceFault at the first option that is wrong. */
export function optionsIn(source: Source): JsonObject {
  const values = jsonOfSource(source);
  if (!isObject(values))
    throw new SourceFault([{ code: 'invalid-schema', message: 'It must be an object.' }]);
  for (const option of describeFormat(source).options ?? []) {
    const fault = faultOf(option, values[option.name]);
    if (fault)
      throw new SourceFault([
        { code: 'invalid-schema', path: `/${option.name}`, message: `"${option.name}" ${fault}.` },
      ]);
  }
  return values;
}

export const isDecimal = (text: string): boolean => /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);

export function textOfBytes(bytes: Uint8Array): string {
  const text = fromUtf8(bytes);
  if (text === undefined) throw new Error('it is not UTF-8 text');
  return text;
}
