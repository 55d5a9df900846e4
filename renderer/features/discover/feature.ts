import { Radar, ShieldCheck } from 'lucide-react';
import { lazy } from 'react';
import type { Command, Feature } from '../../frame/feature';
import { activeDraftKey, openPage, useLayout } from '../../frame/layout';
import { currentWorkspace } from '../../workspace/store';
import { enforce, notEnforced } from './enforce';
import { useDiscovery } from './store';

const always = (): boolean => true;
const isIdleIn = (phase: string) => (): boolean =>
  useDiscovery.getState().phase === phase && !useDiscovery.getState().isBusy;
const inFront = (): string => activeDraftKey(useLayout.getState()) ?? '';

/** Starts listening at once. `filters` has commas between them. */
export const discoverLive = async (broker: string, filters: string): Promise<void> =>
  (await import('./collect')).listen(broker, filters);

const commands: Command[] = [
  {
    id: 'discover.broker',
    title: 'Start from my broker',
    menu: 'File',
    enabled: always,
    run: async () => (await import('./collect')).startFromBroker(),
  },
  {
    id: 'discover.capture',
    title: 'Start from a capture…',
    menu: 'File',
    enabled: always,
    run: async () => (await import('./collect')).startFromCapture(),
  },
  {
    id: 'discover.page',
    title: 'Discover schemas and faulty devices',
    menu: 'View',
    run: () => openPage('discover'),
  },
  {
    id: 'discover.stop',
    title: 'Discover: stop and review',
    enabled: isIdleIn('collecting'),
    run: async () => (await import('./collect')).stopAndReview(),
  },
  {
    id: 'discover.create',
    title: 'Discover: create the drafts',
    enabled: isIdleIn('reviewing'),
    run: async () => (await import('./review')).createDrafts(),
  },
  {
    id: 'policy.enforce',
    title: 'Enforce this policy: drop invalid messages',
    enabled: () => notEnforced(currentWorkspace(), inFront()) !== undefined,
    run(): unknown {
      const draft = currentWorkspace().drafts.get(inFront());
      return draft && enforce(draft);
    },
  },
];

export const discoverFeature: Feature = {
  manual: 'discover',
  pages: [
    {
      id: 'discover',
      icon: Radar,
      title: () => 'Discover',
      View: lazy(async () => ({ default: (await import('./page')).DiscoverPage })),
    },
  ],
  commands,
  draftActions: [
    {
      title: 'Enforce: drop invalid messages',
      icon: ShieldCheck,
      applies: ({ key }) => notEnforced(currentWorkspace(), key) !== undefined,
      run: enforce,
    },
  ],
};
