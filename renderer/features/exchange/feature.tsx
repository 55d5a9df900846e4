import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { showDialog } from '../../ui/dialog';
import { DropZone } from './drop-zone';
import { importPicked } from './start-import';

const ExportForm = lazy(async () => ({ default: (await import('./export-form')).ExportForm }));

export const exchangeFeature: Feature = {
  Overlay: DropZone,
  commands: [
    { id: 'exchange.import-file', title: 'Import a file…', menu: 'File', run: () => importPicked('file') },
    {
      id: 'exchange.import-folder',
      title: 'Import a folder…',
      menu: 'File',
      run: () => importPicked('folder'),
    },
    {
      id: 'exchange.export',
      title: 'Export…',
      menu: 'File',
      run: () => showDialog('Export', (close) => <ExportForm close={close} />, 520),
    },
  ],
};
