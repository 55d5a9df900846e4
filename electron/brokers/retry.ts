import { setTimeout as sleep } from 'node:timers/promises';
import { errorDetailsOf } from './broker-error';

/** How long Sluice waits for a broker. Times are in milliseconds. */
export interface RetryPolicy {
  /** For one whole request. */
  timeout: number;
  attempts: number;
  /** Before the second attempt. It doubles for each one after that. */
  initialDelay: number;
}

export const defaultRetryPolicy: RetryPolicy = { timeout: 15_000, attempts: 4, initialDelay: 250 };

const maxPause = 10_000;

/** The spread keeps clients that failed together from coming back together. */
const backOff = (initialDelay: number, attempt: number): number =>
  initialDelay * 2 ** (attempt - 1) * (0.75 + Math.random() / 2);

/** Repeats work for as long as it fails in a way that may pass, up to the limit. */
export async function withRetries<T>(retryPolicy: RetryPolicy, work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const { transient, retryAfter = 0 } = errorDetailsOf(error);
      if (!transient || attempt >= retryPolicy.attempts) throw error;
      await sleep(Math.min(maxPause, Math.max(backOff(retryPolicy.initialDelay, attempt), retryAfter)));
    }
  }
}

const maxReconnectDelay = 30_000;

/** The pause before another attempt to get a lost connection back. The first attempt is 1. */
export const reconnectDelay = (attempt: number, { initialDelay } = defaultRetryPolicy): number =>
  Math.min(maxReconnectDelay, backOff(initialDelay * 4, attempt));
