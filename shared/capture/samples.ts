import { Failure } from '../failure';
import { describeFault } from '../json/parse';
import type { JsonObject } from '../json/value';
import { payloadText, type Payload } from '../mqtt/message';
import { createInference } from '../schema/infer';
import { countOf, quote } from '../text/wording';
import { CaptureParser } from './parser';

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
  /** Gives the function that takes one file's text, piece by piece. That throws a Failure naming file and line. */
  openFile(name: string): (pieces: readonly string[], isLast: boolean) => void;
  addText(text: string, name: string): void;
  addPayload(payload: Payload): void;
  finish(): Inferred;
}

/** `onSample` sees each text that stood alone, outside any capture. */
export function createSampleReader(
  { topic, each = false }: InferOptions = {},
  onSample?: (text: string) => void,
): SampleReader {
  const inference = createInference();
  const notes: string[] = [];
  let [notJson, filtered] = [0, 0];

  function addPayload(payload: Payload): void {
    const text = payloadText(payload);
    if (text === undefined || inference.add(text)) notJson++;
  }

  function addSample(text: string, name: string, line: number): void {
    if (topic !== undefined)
      throw new Failure(
        `${name} is not a capture: it names no topics, so a topic filter cannot choose from it.`,
      );
    const fault = inference.add(text);
    if (fault)
      throw new Failure(
        `Cannot read ${name} as JSON: ${describeFault({ ...fault, line: line + fault.line - 1 })}.`,
      );
    onSample?.(text);
  }

  const openFile: SampleReader['openFile'] = (name) => {
    const parser = new CaptureParser({
      name,
      filter: topic,
      bare: { topic: 'sample', each },
      note: (text) => notes.push(text),
      skip({ line, message }) {
        if (parser.formatName === null) throw new Failure(`Cannot read line ${line} of ${name}: ${message}.`);
        if (parser.counts.malformed === 1) notes.push(`Line ${line} of ${name} was skipped: ${message}.`);
      },
    });
    return (pieces, isLast) => {
      const batch = parser.push(pieces, isLast);
      for (let index = 0; index < batch.length; index++) {
        const payload = batch.at(index)?.message?.payload;
        if (payload === undefined) continue;
        if (parser.formatName === null) addSample(payloadText(payload) ?? '', name, batch.lineOf(index));
        else addPayload(payload);
      }
      if (!isLast) return;
      filtered += parser.counts.filtered;
      if (parser.formatName === undefined) notes.push(`There is nothing in ${name}: it is empty.`);
      if (parser.counts.malformed > 1)
        notes.push(`So were ${countOf(parser.counts.malformed - 1, 'more line')}.`);
    };
  };

  return {
    openFile,
    addText: (text, name) => openFile(name)([text], true),
    addPayload,
    finish() {
      if (notJson > 0) notes.push(`Left out ${countOf(notJson, 'message')} whose payload is not JSON.`);
      if (inference.count() > 0) return { schema: inference.schema(), samples: inference.count(), notes };
      if (filtered > 0 && notJson === 0)
        notes.push(`No message matches, of ${filtered.toLocaleString('en-US')}.`);
      const lead = `There is no sample${topic === undefined ? '' : ` on ${quote(topic)}`} to infer from.`;
      throw new Failure([lead, ...notes].join(' '));
    },
  };
}
