import type { ReactNode } from 'react';
import { Dialogs } from './frame/dialog';
import { Contributions } from './frame/feature';
import { Frame } from './frame/frame';
import { LinkNotice } from './host/link-notice';
import { useWorkspace } from './workspace/store';
import { Welcome } from './workspace/welcome';

export function App(): ReactNode {
  const folder = useWorkspace((state) => state.folder);
  return (
    <div className="app">
      <LinkNotice />
      {folder === null && <Welcome />}
      {folder && <Frame key={folder} />}
      <Contributions slot="Overlay" />
      <Dialogs />
    </div>
  );
}
