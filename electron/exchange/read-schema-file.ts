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
  const [tree, name] = [treeOnDisk(dirname(path)), basename(path)];
  const file = { tree, path: name, bytes: readBytes(path), isNamed: true };
  const [item, ...others] =
    naming(tree.label(name), () => readFile(file, { ...options, standAlone: true }), 'read')?.items ?? [];
  if (!item || !isSource(item) || item.kind !== 'schema' || others.length > 0)
    throw new Failure(`${path} does not hold exactly one schema.`);
  return { ...item.source, settings: { ...item.defaults, ...item.source.settings } };
}
