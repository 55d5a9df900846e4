import { setTimeout as sleep } from 'node:timers/promises';
import { circumstancesOf } from './broker-error';

/** How long Sluice waits for a broker. Times are in milliseconds. */
export interface Patience {
  /** For one whole request. */
  timeout: number;
  attempts: number;
  /** Before the second attempt. It doubles for each one after that. */
  firstPause: number;
}

export const usualPatience: Patience = { timeout: 15_000, attempts: 4, firstPause: 250 };

const maxPause = 10_000;

/** The spread keeps clients that failed together from coming back together. */
const backOff = (firstPause: number, attempt: number): number =>
  firstPause * 2 ** (attempt - 1) * (0.75 + Math.random() / 2);

/** Repeats work for as long as it fails in a way that may pass, up to the limit. */
export async function withRetries<T>(patience: Patience, work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const { transient, retryAfter = 0 } = circumstancesOf(error);
      if (!transient || attempt >= patience.attempts) throw error;
      await sleep(Math.min(maxPause, Math.max(backOff(patience.firstPause, attempt), retryAfter)));
    }
  }
}

const longestComeback = 30_000;

/** The pause before another attempt to get a lost connection back. The first attempt is 1. */
export const comebackPause = (attempt: number, { firstPause } = usualPatience): number =>
  Math.min(longestComeback, backOff(firstPause * 4, attempt));
