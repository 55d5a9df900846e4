import { fieldName } from '../json/field-name';
import { parseJson } from '../json/parse';
import type { JsonPath } from '../json/pointer';
import { isObject, type Json } from '../json/value';
import { payloadText, type Payload } from '../mqtt/message';
import { countOf, listOf, quote } from '../text/wording';
import { roleOf, timeFormatOf } from './value-class';

/** Ranges and lists of values that the traffic kept to. They are offered, never written: tomorrow's may not. */

export interface Suggestion {
  /** Where in a payload. */
  path: JsonPath;
  keywords: { minimum: number; maximum: number } | { enum: string[] };
  text: string;
}

const minSamples = 20;
const maxSamples = 2000;
const maxChoices = 8;
const maxDepth = 4;
const maxSuggestions = 30;

export function suggestionsFor(payloads: readonly Payload[]): Suggestion[] {
  const values = new Map<string, { path: JsonPath; all: Json[] }>();
  function visit(value: Json | undefined, path: string[]): void {
    const role = roleOf(path.at(-1) ?? '');
    if (role === 'id' || path.length > maxDepth || timeFormatOf(value, role)) return;
    if (isObject(value)) for (const key in value) visit(value[key], [...path, key]);
    else if (typeof value === 'number' || typeof value === 'string') {
      const name = fieldName(path) || 'the payload';
      if (!values.get(name)?.all.push(value)) values.set(name, { path, all: [value] });
    }
  }
  for (const payload of payloads.slice(0, maxSamples)) visit(parseJson(payloadText(payload) ?? '').value, []);

  const suggestions = [...values].flatMap(([name, { path, all }]): Suggestion | [] => {
    const sample = `in a sample of ${countOf(all.length, 'message')}`;
    if (
      all.length < minSamples ||
      /(^|[._-])(id|seq|sequence|serial|count|counter)$|[a-z](Id|Count)$/.test(name)
    )
      return [];
    if (all.every((value) => typeof value === 'number')) {
      const [minimum, maximum] = [Math.min(...all), Math.max(...all)];
      if (minimum === maximum) return [];
      return {
        path,
        keywords: { minimum, maximum },
        text: `${name} was from ${minimum} to ${maximum} ${sample}`,
      };
    }
    const choices = [...new Set(all)].filter((value) => typeof value === 'string').sort();
    if (choices.length > maxChoices || all.some((value) => typeof value !== 'string')) return [];
    return {
      path,
      keywords: { enum: choices },
      text: `${name} was always ${listOf(choices.map(quote), 'or')} ${sample}`,
    };
  });
  return suggestions.slice(0, maxSuggestions);
}
