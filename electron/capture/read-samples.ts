import { createSampleReader, type InferOptions, type Inferred } from '../../shared/capture/samples';
import { nameOfCapture } from '../../shared/capture/source';
import { streamText } from '../files/stream-text';

/** The files are streamed, so a capture may be of any size. `-` is standard input. */
export async function inferFromFiles(paths: readonly string[], options: InferOptions): Promise<Inferred> {
  const reader = createSampleReader(options);
  for (const path of paths) {
    const add = reader.openFile(nameOfCapture({ path }));
    for await (const { pieces } of streamText(path)) add(pieces, false);
    add([], true);
  }
  return reader.finish();
}
