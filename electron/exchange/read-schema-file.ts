import { basename, dirname } from 'node:path';
import { withDistinctIds } from '../../shared/exchange/distinct-ids';
import { isSource, type ImportOptions, type IncomingSource } from '../../shared/exchange/incoming';
import { idsByLocation, relink } from '../../shared/exchange/relink';
import { Failure } from '../../shared/failure';
import { bundleText } from '../../shared/schema/bundle';
import { mainFileOf, type Source } from '../../shared/schema/source';
import { readBytes } from '../files/read';
import { treeOnDisk } from '../files/tree';
import { naming } from './failures';
import { readFile } from './read-file';
import { withReferenced, type Content } from './referenced';

/** With the files that it refers to copied in: two versions of a project each have their own. */
function bundled(content: Content, options: ImportOptions): Source {
  const items = withDistinctIds(withReferenced([content], options).flatMap((each) => each.items));
  const linked = relink(items, idsByLocation(items), new Map()).filter(isSource);
  const library = new Map(linked.map(({ id, source }) => [id, [{ number: 1, source }]]));
  const { source } = linked[0] as IncomingSource;
  return { ...source, files: { [mainFileOf(source)]: bundleText(source, library) } };
}

/** One schema in any form that an import takes. */
export function readSchemaFile(path: string, options: ImportOptions): Source {
  const [tree, name] = [treeOnDisk(dirname(path)), basename(path)];
  const file = { tree, path: name, bytes: readBytes(path), isNamed: true };
  const from = tree.label(name);
  const content = naming(from, () => readFile(file, { ...options, standAlone: true }), 'read');
  const [item, ...others] = content?.items ?? [];
  if (!item || !isSource(item) || item.kind !== 'schema' || others.length > 0)
    throw new Failure(`${path} does not hold exactly one schema.`);
  const source = content?.refersTo?.length
    ? bundled({ ...content, from, isNamed: true }, options)
    : item.source;
  return { ...source, settings: { ...item.defaults, ...item.source.settings } };
}
