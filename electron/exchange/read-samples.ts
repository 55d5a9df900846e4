import { Failure } from '../../shared/failure';
import { filterFault } from '../../shared/mqtt/topic';
import { createSampleReader, type InferOptions, type Inferred } from '../../shared/schema/sample-lines';
import { maxLineBytes, readLines } from '../files/lines';
import { readText, tooLarge } from '../files/read';

/** JSON Lines are streamed, so a capture may be of any size. `-` is standard input. */
export async function inferFromFiles(paths: readonly string[], options: InferOptions): Promise<Inferred> {
  const fault = options.topic === undefined ? undefined : filterFault(options.topic);
  if (fault) throw new Failure(`The topic filter is not valid: ${fault}.`);
  const reader = createSampleReader(options);
  for (const path of paths) {
    if (path !== '-' && !/\.(jsonl|ndjson)$/i.test(path)) reader.addText(readText(path), path);
    else
      for await (const { lines, firstNumber } of readLines(path))
        for (const [at, line] of lines.entries()) {
          if (line === null) throw tooLarge(`line ${firstNumber + at} of ${path}`, maxLineBytes);
          reader.addLine(line, path, firstNumber + at);
        }
  }
  return reader.finish();
}
