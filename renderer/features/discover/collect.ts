import type { DiscoverySource } from '../../../shared/api/discovery';
import type { Connection } from '../../../shared/broker/connection';
import { messageOf } from '../../../shared/failure';
import { openPage, useLayout } from '../../frame/layout';
import { pickCapture } from '../../host/capture-picker';
import { api } from '../../host/link';
import { useWorkspace } from '../../workspace/store';
import { addConnection, useBrokers } from '../brokers';
import { ensureWorkspace } from '../workspace';
import { noDiscovery, useDiscovery } from './store';

/** From choosing a source to the first findings. */

/** Counts up with each start and end, so that an answer that was overtaken can tell. */
let turn = 0;

export const hasMqtt = ({ mqtt }: Connection): boolean => mqtt.length > 0;

function show(): void {
  openPage('discover');
  useLayout.setState({ panelOpen: false });
}

function reset(): number {
  useDiscovery.setState(({ broker, filters }) => ({ ...noDiscovery, broker, filters }), true);
  return ++turn;
}

/** Drops all that has come, and goes back to the first form. */
export async function discard(failure?: string): Promise<void> {
  reset();
  useDiscovery.setState({ failure });
  await api.discovery.discard();
}

export async function stopAndReview(): Promise<void> {
  const mine = ++turn;
  useDiscovery.setState({ isBusy: true });
  try {
    await api.discovery.stop();
    const findings = await api.discovery.findings({ normal: [] });
    if (turn !== mine) return;
    if (findings.total === 0) {
      const silence = useDiscovery.getState().progress?.trouble ?? 'No message came.';
      return await discard(findings.notes.join(' ') || silence);
    }
    const selected = findings.offenders.length > 0 ? undefined : findings.groups[0]?.filter;
    useDiscovery.setState({ phase: 'reviewing', isBusy: false, findings, selected });
  } catch (error) {
    if (turn === mine) await discard(messageOf(error));
  }
}

async function collect(source: DiscoverySource): Promise<void> {
  const mine = reset();
  useDiscovery.setState({ phase: 'collecting', source });
  show();
  try {
    await api.discovery.start(source);
    while (turn === mine) {
      const progress = await api.discovery.progress();
      if (turn !== mine) return;
      useDiscovery.setState({ progress });
      if (progress.done) await stopAndReview();
    }
  } catch (error) {
    if (turn === mine) await discard(messageOf(error));
  }
}

export async function listen(broker: string, typed: string): Promise<void> {
  const filters = typed.split(',').flatMap((filter) => filter.trim() || []);
  useDiscovery.setState({ broker, filters: typed });
  // Traffic and publishing come next, and need a chosen broker.
  if (useBrokers.getState().chosen === undefined)
    api.brokers.connect({ name: broker }).catch(() => undefined);
  await collect({ broker, filters: filters.length > 0 ? filters : ['#'] });
}

/** The dialog opens the new broker's own page, so this comes back. */
export async function addBroker(): Promise<void> {
  const known = new Set(useBrokers.getState().connections.map(({ name }) => name));
  await addConnection();
  const added = (await api.brokers.state()).connections.find(({ name }) => !known.has(name));
  if (added) useDiscovery.setState({ broker: added.name, failure: undefined });
  show();
}

/** A discovery that is under way is shown as it is: only the user drops one. */
export async function startFromBroker(): Promise<void> {
  await ensureWorkspace();
  show();
  const { connections } = await api.brokers.state();
  if (useDiscovery.getState().phase === 'choosing' && !connections.some(hasMqtt)) await addBroker();
}

export async function startFromCapture(): Promise<void> {
  await ensureWorkspace();
  show();
  const capture = await pickCapture('Start from a capture');
  if (capture) await collect({ capture });
}

useWorkspace.subscribe(({ folder }, before) => {
  if (folder !== before.folder) discard().catch(() => undefined);
});

// Nothing may go on listening unseen. What came stays for when the tab is opened again.
useLayout.subscribe(({ tabs }) => {
  const { phase, isBusy } = useDiscovery.getState();
  const isOpen = tabs.some((tab) => 'pageId' in tab && tab.pageId === 'discover');
  if (phase === 'collecting' && !isBusy && !isOpen) stopAndReview().catch(() => undefined);
});
