import type { Diagnostics, Violation } from '../../../shared/engine/ports';
import type { Json } from '../../../shared/json/value';
import { createNumberScale, type NumberScale } from '../../../shared/schema/json-schema/number-scale';
import { compileJsonSchema } from './validator/compile';

/** Validation of JSON as text, so that large numbers count with every digit. */

/** `value` is the text, parsed. Empty if it is valid. */
export type TextValidator = (text: string, value: Json, diagnostics?: Diagnostics) => readonly Violation[];

/** Valid JSON, with the scale's stand-ins for its large numbers. */
export const parseOnScale = (text: string, scale: NumberScale): Json =>
  JSON.parse(scale.shrink(text)) as Json;

export async function compileExact(schemaText: string, assertFormats: boolean): Promise<TextValidator> {
  const scale = createNumberScale(schemaText);
  const validate = await compileJsonSchema(parseOnScale(schemaText, scale), { assertFormats, scale });
  // Otherwise the last digits can change a message, but no verdict, and a valid payload need not be searched for them.
  const digitsDecide = !scale.isEmpty || /"(multipleOf|uniqueItems)"/.test(schemaText);
  return (text, value, diagnostics) => {
    const rough = digitsDecide ? undefined : validate(value, diagnostics);
    if (rough?.length === 0) return rough;
    const shrunk = scale.shrink(text);
    if (shrunk !== text) return validate(JSON.parse(shrunk) as Json, diagnostics);
    return rough ?? validate(value, diagnostics);
  };
}
