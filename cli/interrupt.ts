import { printAside, showProgress } from './output';

const causes = {
  SIGINT: 'Ctrl+C was pressed',
  SIGTERM: 'Sluice was told to end',
  SIGHUP: 'the terminal was closed',
} as const;
type Signal = keyof typeof causes;
const signals = Object.keys(causes) as Signal[];

/** Launchers such as npx pass on a signal that the command gets anyway, so two may stand for one. */
const signalsToForce = 3;

/**
 * Makes `listener` the only one, until the function that it returns is called. The library that writes files whole
 * listens too, and sends each signal again so as to end the process.
 */
function takeSignals(listener: (signal: Signal) => void): () => void {
  const others = signals.flatMap((signal) =>
    process.rawListeners(signal).map((other) => [signal, other as () => void] as const),
  );
  for (const signal of signals) process.on(signal, listener);
  for (const [signal, other] of others) process.off(signal, other);
  return () => {
    for (const [signal, other] of others) process.on(signal, other);
    for (const signal of signals) process.off(signal, listener);
  };
}

/** Resolves on Ctrl+C or a request to end, for commands that serve until then. A later signal ends the process. */
export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    const release = takeSignals(() => {
      release();
      resolve();
    });
  });
}

/** Like `untilInterrupted`, for a server that has work to end first. The process then has to exit by itself. */
export function untilAskedToClose(): Promise<void> {
  let count = 0;
  return new Promise((resolve) =>
    takeSignals(() => (++count < signalsToForce ? resolve() : process.exit(1))),
  );
}

/** For work that must not be cut short: a signal only asks it to stop. `ifForced` is said if the user insists. */
export async function stoppingGently<T>(
  work: (signal: AbortSignal) => Promise<T>,
  ifForced: string,
): Promise<T> {
  const stop = new AbortController();
  let count = 0;
  // A terminal that is gone refuses what is written to it.
  process.stderr.on('error', () => undefined);
  const release = takeSignals((signal) => {
    showProgress('');
    stop.abort(causes[signal]);
    if (++count < signalsToForce) {
      const force = count === signalsToForce - 1 ? ' Once more ends Sluice at once.' : '';
      return printAside(`Stopping after the step in hand.${force}`);
    }
    printAside(`error: ${ifForced}`);
    process.exit(1);
  });
  return work(stop.signal).finally(release);
}
