import { structuredPatch } from 'diff';
import type { Step } from './step';

/** What a step changes, as the lines of a unified diff. */
export function diffLines({ before, after }: Pick<Step, 'before' | 'after'>): string[] {
  // Otherwise a last line that only gains or loses its line end shows as removed and added.
  const ended = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`);
  const patch = structuredPatch('', '', ended(before), ended(after), '', '', {
    context: 2,
    maxEditLength: 5000,
  });
  if (!patch) return ['(too many changes to show)'];
  if (patch.hunks.length === 0 && before !== after) return ['(only the last line end differs)'];
  return patch.hunks
    .flatMap(({ lines }, index) => (index > 0 ? ['…', ...lines] : lines))
    .map((line) => line.replaceAll('\t', '  '));
}
