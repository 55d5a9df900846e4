import type { Compatibility, Verdict } from '../../shared/schema/compatibility';
import { sentence } from '../../shared/text/wording';

/** One direction of a comparison: does the reader take all that the writer can send? */
export interface Sides<Schema> {
  writer: Schema;
  reader: Schema;
  /** "the old version" or "the new version". */
  writerName: string;
  readerName: string;
}

export async function bothWays<Schema>(
  old: Schema,
  next: Schema,
  compare: (sides: Sides<Schema>) => Verdict | Promise<Verdict>,
): Promise<Compatibility> {
  const [oldName, nextName] = ['the old version', 'the new version'];
  return {
    backward: await compare({ writer: old, reader: next, writerName: oldName, readerName: nextName }),
    forward: await compare({ writer: next, reader: old, writerName: nextName, readerName: oldName }),
  };
}

export interface Changes {
  breaks: string[];
  /** What breaks nothing, but is worth knowing. */
  notes: string[];
}

/** For formats whose rules decide every case. */
export const verdictOf = ({ breaks, notes }: Changes): Verdict => ({
  verdict: breaks.length > 0 ? 'breaking' : 'compatible',
  reasons: [...new Set(breaks.length > 0 ? breaks : notes)].slice(0, 50).map(sentence),
});
