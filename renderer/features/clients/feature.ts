import { MonitorSmartphone } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { openPage } from '../../frame/layout';

const ClientsPage = lazy(async () => ({ default: (await import('./page')).ClientsPage }));

export const clientsFeature: Feature = {
  manual: 'sandbox#a-brokers-clients',
  pages: [{ id: 'clients', icon: MonitorSmartphone, title: () => 'Clients', View: ClientsPage }],
  commands: [
    {
      id: 'clients.show',
      title: "Show the broker's clients",
      menu: 'Broker',
      run: () => openPage('clients'),
    },
  ],
};
