import { basename, dirname } from 'node:path';
import { isSource, type ImportOptions } from '../../shared/exchange/incoming';
import { Failure } from '../../shared/failure';
import type { Source } from '../../shared/schema/source';
import { readBytes } from '../files/read';
import { treeOnDisk } from '../files/tree';
import { naming } from './failures';
import { readFile } from './read-file';

/** One schema in any form that an import takes. */
export function readSchemaFile(path: string, options: ImportOptions): Source {
  const file = {
    tree: treeOnDisk(dirname(path)),
    path: basename(path),
    bytes: readBytes(path),
    isNamed: true,
  };
  const [item, ...others] =
    naming(file.tree.label(file.path), () => readFile(file, options), 'read')?.items ?? [];
  if (!item || !isSource(item) || item.kind !== 'schema' || others.length > 0)
    throw new Failure(`${path} does not hold exactly one schema.`);
  return { ...item.source, settings: { ...item.defaults, ...item.source.settings } };
}
