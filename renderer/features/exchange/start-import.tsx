import { lazy } from 'react';
import type { ImportInput } from '../../../shared/api/exchange';
import { pickPath } from '../../host/path-picker';
import { showDialog } from '../../ui/dialog';

const ImportForm = lazy(async () => ({ default: (await import('./import-form')).ImportForm }));

/** Shows what an import would do. Resolves with whether the user went ahead. */
export const startImport = async (input: ImportInput, id?: string): Promise<boolean> =>
  (await showDialog<boolean>('Import', (close) => <ImportForm input={input} id={id} close={close} />, 640)) ??
  false;

export async function importPicked(kind: 'file' | 'folder', id?: string): Promise<boolean> {
  const path = await pickPath({ title: `Import a ${kind}`, kind });
  return path !== undefined && startImport({ paths: [path] }, id);
}
