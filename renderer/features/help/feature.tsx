import { BookOpen, CircleHelp } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../frame/feature';
import { openPage } from '../../frame/layout';
import { StatusItem } from '../../frame/status-item';
import { showDialog } from '../../ui/dialog';
import { useWorkspace } from '../../workspace/store';
import { addressOfCurrentView, followRegions, goTo } from './place';

const HelpView = lazy(async () => ({ default: (await import('./help-view')).HelpView }));

function openHelp(address = addressOfCurrentView()): void {
  goTo(address);
  if (useWorkspace.getState().folder) return openPage('help');
  // There are no tabs without a workspace.
  void showDialog(
    'Help',
    () => (
      <div style={{ height: 'calc(90vh - 80px)' }}>
        <HelpView />
      </div>
    ),
    1040,
  );
}

const StatusEnd = (): ReactNode => (
  <StatusItem onClick={() => openHelp()}>
    <CircleHelp aria-hidden={false} role="img" aria-label="Help for this view" />
  </StatusItem>
);

export const helpFeature: Feature = {
  start: followRegions,
  pages: [{ id: 'help', icon: BookOpen, title: () => 'Help', View: HelpView }],
  StatusEnd,
  commands: [
    {
      id: 'help.manual',
      title: 'Help for this view',
      keys: ['F1'],
      menu: 'Help',
      enabled: () => true,
      run: () => openHelp(),
    },
    {
      id: 'help.tutorial',
      title: 'Tutorial',
      menu: 'Help',
      enabled: () => true,
      run: () => openHelp('tutorial'),
    },
  ],
};
