import { clientsOf } from '../../electron/brokers/broker';
import { sessionFacts, stateDetails, subscriptionOptions } from '../../shared/broker/client-words';
import { countOf, quote } from '../../shared/text/wording';
import { withLink, type BrokerOptions } from '../broker';
import { confirm } from '../confirm';
import { print, printAside, printJson } from '../output';

const stateWord = (isOnline: boolean): string => (isOnline ? 'online' : 'offline');

export const list = (options: BrokerOptions & { state?: boolean }): Promise<void> =>
  withLink(options, async ({ broker }) => {
    const { ids, isComplete } = await clientsOf(broker).list();
    const online = options.state ? new Set(await clientsOf(broker).online(ids)) : undefined;
    if (options.json)
      return printJson({ clients: ids.map((id) => ({ id, connected: online?.has(id) })), isComplete });
    for (const id of ids) print(online ? `${stateWord(online.has(id)).padEnd(7)}  ${id}` : id);
    if (ids.length === 0) printAside('The broker has no clients.');
    if (!isComplete)
      printAside(`warning: The list ends after ${countOf(ids.length, 'client')}, but there are more.`);
  });

export const show = (id: string, options: BrokerOptions): Promise<void> =>
  withLink(options, async ({ broker }) => {
    const report = await clientsOf(broker).describe(id);
    if (options.json) return printJson(report);
    const { session, subscriptions, states } = report;
    const rows = [
      ...(session ? sessionFacts(session) : []),
      ...subscriptions.map(
        (each) => ['Subscription', `${each.topicFilter} (${subscriptionOptions(each)})`] as const,
      ),
      ...states.map(
        (each) => ['Behavior state', `${each.policyId}: ${each.stateName} (${stateDetails(each)})`] as const,
      ),
    ];
    print(
      `${id} is ${stateWord(session?.connected ?? true)}.`,
      ...rows.map(([label, value]) => `  ${label.padEnd(16)} ${value}`),
    );
  });

export const end = (
  how: 'disconnect' | 'invalidate',
  id: string,
  options: BrokerOptions & { will: boolean; yes?: boolean },
): Promise<void> =>
  withLink(options, async ({ broker }) => {
    const [verb, done, what] =
      how === 'disconnect'
        ? ['Disconnect', 'Disconnected', quote(id)]
        : ['Invalidate', 'Invalidated', `the session of ${quote(id)}`];
    await confirm(`${verb} ${what}, ${options.will ? 'with' : 'without'} its will?`, options);
    await clientsOf(broker)[how](id, options.will);
    if (options.json) printJson({ id, [done.toLowerCase()]: true });
    else print(`${done} ${what}.`);
  });
