import { parseJson } from '../../shared/json/parse';
import type { Json } from '../../shared/json/value';
import { mainTextOf, type Source } from '../../shared/schema/source';
import { SourceFault } from './source-fault';

/** The main file of a schema that is written in JSON. Throws a SourceFault at a syntax error. */
export function jsonOfSource(source: Source): Json {
  const { value, fault } = parseJson(mainTextOf(source));
  if (!fault) return value;
  throw new SourceFault([{ ...fault, code: 'not-json', message: `This is not JSON: ${fault.message}.` }]);
}
