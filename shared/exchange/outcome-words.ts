import { countOf, listOf, shorten } from '../text/wording';
import type { ExportResult } from './export-formats';
import type { BreakingChange } from './incoming';
import type { Outcome } from './plan-import';

/** What an import does with one draft, to follow its kind and id. The app and the command line share it. */
export function describeOutcome({ action, version = 1, renamedFrom }: Outcome): string {
  const taken = renamedFrom === undefined ? '' : `, as the id ${renamedFrom} is taken`;
  return {
    added: `added${version > 1 ? ` as version ${version}` : ''}${taken}`,
    versioned: `added as version ${version}; what was there is kept as an earlier version`,
    replaced: 'replaced',
    unchanged: 'unchanged, as it is here already',
    skipped: 'skipped, as its id is taken',
    clash: 'its id is taken by other content',
  }[action];
}

export const describeBreaking = ({ kind, id, verdict, reasons, example }: BreakingChange): string =>
  [
    `${verdict === 'breaking' ? 'Breaking' : 'Perhaps breaking'}: ${kind} ${id}.`,
    ...reasons.slice(0, 3),
    ...(example ? [`No longer valid: ${shorten(example, 200)}`] : []),
  ].join(' ');

export function describeExport({ exported, out }: ExportResult): string {
  const counts = [
    ['policy', 'policies'],
    ['schema', 'schemas'],
    ['script', 'scripts'],
    ['tracing', 'tracing files', 'tracing file'],
  ].flatMap(([kind = '', plural, singular = kind]) => {
    const { size } = new Set(exported.filter((entry) => entry.kind === kind).map(({ id }) => id));
    return size > 0 ? countOf(size, singular, plural) : [];
  });
  return `Exported ${listOf(counts) || 'nothing'} to ${out}`;
}
