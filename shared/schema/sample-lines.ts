import { Failure } from '../failure';
import { describeFault, parseJson, type SyntaxFault } from '../json/parse';
import { isObject, type Json, type JsonObject } from '../json/value';
import { FilterIndex } from '../mqtt/filter-index';
import { countOf, quote } from '../text/wording';
import { createInference } from './infer';

/** Samples as people have them: one JSON document, one to a line, or the payloads in a capture. */

export interface InferOptions {
  /** In a capture, only the messages whose topic matches this filter count. */
  topic?: string;
  /** Each item of an array is a sample. */
  each?: boolean;
}

export interface Inferred {
  schema: JsonObject;
  samples: number;
  notes: string[];
}

export interface SampleReader {
  /** Both throw a Failure that names the file and line. */
  addText(text: string, name: string): void;
  addLine(text: string, name: string, line: number): void;
  finish(): Inferred;
}

const eventKeys = new Set(
  'event topic payload payloadBase64 clientId qos retain userProperties timestamp'.split(' '),
);

/** Whether it is a line of a capture. */
export const isEvent = (value: Json | undefined): value is JsonObject =>
  isObject(value) &&
  Object.keys(value).every((key) => eventKeys.has(key)) &&
  (typeof value.topic === 'string'
    ? typeof (value.payload ?? value.payloadBase64) === 'string'
    : 'clientId' in value &&
      typeof value.event === 'string' &&
      /^((dis)?connect|subscribe|close)$/.test(value.event));

export function createSampleReader({ topic, each }: InferOptions = {}): SampleReader {
  const inference = createInference();
  const filters = new FilterIndex<true>();
  if (topic !== undefined) filters.add(topic, true);
  let notJson = 0;

  function refuse(fault: SyntaxFault | undefined, name: string, line?: number): void {
    if (fault)
      throw new Failure(
        `Cannot read ${name} as JSON: ${describeFault({ ...fault, line: line ?? fault.line })}.`,
      );
  }

  function addLine(text: string, name: string, line: number): void {
    if (text.trim() === '') return;
    const { value } = parseJson(text);
    if (!isEvent(value)) return refuse(inference.add(text, each), name, line);
    if (typeof value.topic !== 'string' || (topic !== undefined && filters.match(value.topic).length === 0))
      return;
    if (typeof value.payload !== 'string' || inference.add(value.payload)) notJson++;
  }

  return {
    addLine,
    addText(text, name) {
      const fault = inference.add(text, each);
      const lines = fault ? text.split('\n') : [];
      if (parseJson(lines.find((line) => line.trim()) ?? '').fault) refuse(fault, name);
      else lines.forEach((line, at) => addLine(line, name, at + 1));
    },
    finish() {
      const notes = notJson > 0 ? [`Left out ${countOf(notJson, 'message')} whose payload is not JSON.`] : [];
      if (inference.count() > 0) return { schema: inference.schema(), samples: inference.count(), notes };
      throw new Failure(
        [
          `There is no sample${topic === undefined ? '' : ` on ${quote(topic)}`} to infer from.`,
          ...notes,
        ].join(' '),
      );
    },
  };
}
