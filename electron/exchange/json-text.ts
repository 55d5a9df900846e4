import { formatJson } from '../../shared/json/format';
import { parseJson } from '../../shared/json/parse';
import { withDoubleQuotes, withoutCommentsAndCommas } from '../../shared/json/relaxed';
import type { Json } from '../../shared/json/value';
import { yamlToJson } from '../../shared/yaml/to-json';
import { jsonIn } from './failures';

/** JSON, however a file holds it. A workspace and a broker take only the strict kind. */

export const hasJsonName = (path: string): boolean => /\.(json[c5]?|avsc)$/i.test(path);
const hasYamlName = (path: string): boolean => /\.ya?ml$/i.test(path);

/** Whether a file of this name may hold JSON or YAML. One without an extension may. */
export const mayHoldJson = (path: string): boolean =>
  hasJsonName(path) || hasYamlName(path) || /\.(json-?)?schema$|(^|\/)[^./]+$/i.test(path);

export interface JsonText {
  text: string;
  value: Json;
  /** What was changed on the way. */
  notes: string[];
}

/** Undefined if neither its name nor its start says that it is JSON or YAML. Throws a Failure at a syntax error. */
export function readJsonText(path: string, text: string, from: string): JsonText | undefined {
  const isJson = hasJsonName(path) || /^\s*([[{]|\/[/*])/.test(text);
  if (hasYamlName(path) || (!isJson && /^["']?\$schema["']?:/m.test(text))) {
    const json = yamlToJson(text, from);
    return { text: json, value: jsonIn(json, from), notes: [] };
  }
  if (!isJson) return undefined;
  const { value, fault } = parseJson(text);
  if (!fault) return { text, value, notes: [] };
  const strict = withoutCommentsAndCommas(/\.json5$/i.test(path) ? withDoubleQuotes(text) : text);
  const notes = ['it was rewritten as strict JSON, without comments and trailing commas'];
  return { value: jsonIn(strict, from), text: formatJson(strict), notes };
}
