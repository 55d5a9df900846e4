import { nounOf, type BrokerEntry, type Item } from '../../shared/broker/broker-state';
import { messageOf } from '../../shared/failure';
import type { Broker } from './broker';

/** Other messages shorten a long id. A record must not. */
const inFull = ({ kind, id }: Item): string => `${nounOf(kind)} ${JSON.stringify(id)}`;

/** The same broker, with a line in the audit log for each thing that is asked of it. */
export function audited(broker: Broker, audit: (event: string) => void): Broker {
  async function logged<T>(
    verbs: [attempt: string, done: string],
    what: string,
    work: Promise<T>,
    detail?: (result: T) => string,
  ): Promise<T> {
    try {
      const result = await work;
      audit(`${verbs[1]} ${what}${detail?.(result) ?? ''}`);
      return result;
    } catch (error) {
      audit(`Failed to ${verbs[0]} ${what}: ${messageOf(error)}`);
      throw error;
    }
  }
  const obtain: [string, string] = ['obtain', 'Obtained'];
  const numberOf = ({ version }: BrokerEntry): string =>
    version === undefined ? '' : `, version ${version}`;
  const { startTrial, vocabulary, inContext, clients } = broker;
  const client = (id: string): string => `client ${JSON.stringify(id)}`;
  const ended = (id: string, withWill: boolean): string =>
    `${client(id)}, ${withWill ? 'with' : 'without'} its will`;

  return {
    ...broker,
    list: (expected) => logged(obtain, 'list of all schemas, scripts and policies', broker.list(expected)),
    read: (item) => logged(obtain, inFull(item), broker.read(item)),
    create: (item, body) => logged(['create', 'Created'], inFull(item), broker.create(item, body), numberOf),
    update: (item, body) => logged(['update', 'Updated'], inFull(item), broker.update(item, body)),
    remove: (item) => logged(['delete', 'Deleted'], inFull(item), broker.remove(item)),
    clients: clients && {
      ...clients,
      list: (isGlance) => (isGlance ? clients.list() : logged(obtain, 'list of all clients', clients.list())),
      describe: (id, isGlance) =>
        isGlance ? clients.describe(id) : logged(obtain, `details of ${client(id)}`, clients.describe(id)),
      disconnect: (id, withWill) =>
        logged(['disconnect', 'Disconnected'], ended(id, withWill), clients.disconnect(id, withWill)),
      invalidate: (id, withWill) =>
        logged(
          ['invalidate', 'Invalidated'],
          `the session of ${ended(id, withWill)}`,
          clients.invalidate(id, withWill),
        ),
    },
    startTrial: startTrial && (() => logged(['start', 'Started'], 'DataHub trial mode', startTrial())),
    inContext:
      inContext &&
      ((context) => logged(obtain, `schemas of the context ${JSON.stringify(context)}`, inContext(context))),
    vocabulary: vocabulary && (() => logged(obtain, 'list of variables and functions', vocabulary())),
  };
}
