import { printAside, showProgress } from './output';

const causes = {
  SIGINT: 'Ctrl+C was pressed',
  SIGTERM: 'Sluice was told to end',
  SIGHUP: 'the terminal was closed',
} as const;
const signals = Object.keys(causes) as (keyof typeof causes)[];

/** Resolves on Ctrl+C or a request to end, for commands that serve until then. */
export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of signals) process.once(signal, () => resolve());
  });
}

/** Launchers such as npx pass on a signal that the command gets anyway, so two may stand for one. */
const signalsToForce = 3;

/** For work that must not be cut short: a signal only asks it to stop. `ifForced` is said if the user insists. */
export async function stoppingGently<T>(
  work: (signal: AbortSignal) => Promise<T>,
  ifForced: string,
): Promise<T> {
  const stop = new AbortController();
  let count = 0;
  function onSignal(signal: keyof typeof causes): void {
    showProgress('');
    stop.abort(causes[signal]);
    if (++count < signalsToForce) {
      const force = count === signalsToForce - 1 ? ' Once more ends Sluice at once.' : '';
      return printAside(`Stopping after the step in hand.${force}`);
    }
    printAside(`error: ${ifForced}`);
    process.exit(1);
  }
  // A terminal that is gone refuses what is written to it.
  process.stderr.on('error', () => undefined);
  for (const signal of signals) process.on(signal, onSignal);
  try {
    return await work(stop.signal);
  } finally {
    for (const signal of signals) process.off(signal, onSignal);
  }
}
