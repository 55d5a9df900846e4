import type { SchemaLibrary } from '../engine/ports';
import { Failure } from '../failure';
import { describeFault, parseJson } from '../json/parse';
import type { Json } from '../json/value';
import { mainTextOf, type Source } from '../workspace/source';

/** A JSON schema as one document. Throws a Failure if it is not JSON. */
export function bundleSchema(source: Source, _library: SchemaLibrary): Json {
  const { value, fault } = parseJson(mainTextOf(source));
  if (fault) throw new Failure(`It is not JSON: ${describeFault(fault)}.`);
  return value;
}
