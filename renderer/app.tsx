import type { ReactNode } from 'react';
import { Contributions } from './frame/feature';
import { Frame } from './frame/frame';
import { LinkNotice } from './host/link-notice';
import { Dialogs } from './ui/dialog';
import { useWorkspace } from './workspace/store';

export function App(): ReactNode {
  const folder = useWorkspace((state) => state.folder);
  return (
    <div className="app">
      <LinkNotice />
      {folder === null && <Contributions slot="Welcome" />}
      {folder && <Frame key={folder} />}
      <Contributions slot="Overlay" />
      <Dialogs />
    </div>
  );
}
