import { create } from 'zustand';
import type { BrokersState } from '../../../shared/api/brokers';
import type { Connection } from '../../../shared/broker/connection';
import { api, onHostEvent, onLinkUp } from '../../host/link';
import { attempt } from '../../ui/notify';

export const useBrokers = create<BrokersState>(() => ({ connections: [], link: 'offline' }));

/** A selector, for `useBrokers(chosenConnection)`. */
export const chosenConnection = ({ connections, chosen }: BrokersState): Connection | undefined =>
  connections.find(({ name }) => name === chosen);

export const isOnline = (): boolean => useBrokers.getState().link === 'online';

export function followBrokers(): void {
  const take = (state: BrokersState): void => useBrokers.setState(state, true);
  onLinkUp(() => attempt(async () => take(await api.brokers.state())));
  onHostEvent('brokers.changed', take);
}
