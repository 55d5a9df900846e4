import type { ClientConfig } from '../../electron/brokers/client-config';
import { listen, type SubscriptionRequest } from '../../electron/messaging/listen';
import { Failure } from '../../shared/failure';
import { countOf, listOf, quote } from '../../shared/text/wording';
import type { Received } from '../../shared/traffic/message';
import { untilInterrupted } from '../interrupt';
import { printAside, showProgress } from '../output';

interface Request extends SubscriptionRequest {
  /** Begins the line that says what is going on. */
  verb: string;
  /** It stops after this many seconds or messages, or when `stopped` resolves. */
  duration?: number;
  count?: number;
  stopped?: Promise<Failure>;
  /** Where the messages themselves go to the terminal, a count would get in their way. */
  isQuiet?: boolean;
  onConnectionLost?: () => void;
}

const progressMilliseconds = 500;

/** Listens until a limit or Ctrl+C. Rejects if it cannot start. What ends it early is returned. */
export async function listenUntilStopped(
  clientConfig: ClientConfig,
  { verb, duration, count = Infinity, stopped, isQuiet, onConnectionLost, ...request }: Request,
  take: (message: Received) => void,
): Promise<Failure | undefined> {
  let end: (failure?: Failure) => void = () => undefined;
  const ended = new Promise<Failure | undefined>((resolve) => (end = resolve));
  let received = 0;
  let wasLost = false;
  const session = await listen(clientConfig, request, {
    onMessage(message) {
      if (received < count) take(message);
      if (++received === count) end();
    },
    onState({ link, failure }) {
      showProgress('');
      if (link === 'offline') return end(new Failure(failure ?? 'The connection has ended.', 'refused'));
      if (link === 'online' && wasLost)
        printAside(`note: Connected again. ${failure ?? 'What was published meanwhile is missing.'}`);
      else if (link === 'reconnecting' && !wasLost) printAside(`warning: ${failure} Trying again.`);
      if (link !== 'online') onConnectionLost?.();
      wasLost = link !== 'online';
    },
  });
  void untilInterrupted().then(() => end());
  void stopped?.then(end);
  const howLong = duration === undefined ? '' : ` for ${duration} s`;
  printAside(
    `${verb} ${listOf(request.filters.map(quote))} from ${clientConfig.connection.name}${howLong}. Press Ctrl+C to stop.`,
  );
  const limit = duration === undefined ? undefined : setTimeout(end, duration * 1000);
  const ticker = setInterval(
    () => isQuiet || showProgress(countOf(received, 'message')),
    progressMilliseconds,
  );
  const failure = await ended;
  clearTimeout(limit);
  clearInterval(ticker);
  showProgress('');
  await session.close();
  return failure;
}
