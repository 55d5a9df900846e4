import { listOf } from '../text/wording';
import type { Skipped } from './incoming';

const maxNames = 20;

/** Grouped by reason. The rarest is the likeliest to matter. */
export function rarestFirst(skipped: readonly Skipped[]): Skipped[][] {
  const byReason = new Map<string, Skipped[]>();
  for (const file of skipped) {
    const files = byReason.get(file.reason) ?? [];
    byReason.set(file.reason, files);
    files.push(file);
  }
  return [...byReason.values()].sort((a, b) => a.length - b.length);
}

/** One sentence for each reason. */
export const describeSkipped = (skipped: readonly Skipped[]): string[] =>
  rarestFirst(skipped).map((files) => {
    const names = files.slice(0, maxNames).map(({ name }) => name);
    const more = files.length > maxNames ? [`${files.length - maxNames} more (see --json)`] : [];
    return `Left out ${listOf([...names, ...more])}: ${files[0]?.reason}.`;
  });
