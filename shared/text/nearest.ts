import { distance } from 'fastest-levenshtein';

/** The candidate that `typed` is most likely a slip for, if one is close enough. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const lower = typed.toLowerCase();
  let best: string | undefined;
  let limit = Math.min(3, Math.max(1, Math.floor(typed.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) > limit) continue;
    const apart = distance(lower, candidate.toLowerCase());
    if (apart > limit) continue;
    best = candidate;
    limit = apart - 1;
  }
  return best;
}
