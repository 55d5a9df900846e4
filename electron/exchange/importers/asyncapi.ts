import { existsSync } from 'node:fs';
import { posix, relative, resolve, sep } from 'node:path';
import { readContract } from '../../../shared/asyncapi/contract';
import type { DocumentFile } from '../../../shared/asyncapi/references';
import { Failure } from '../../../shared/failure';
import { asObject, type Json } from '../../../shared/json/value';
import { hideLongNumbers } from '../../../shared/schema/json-schema/long-numbers';
import { inside, textIn } from '../../files/tree';
import { readJsonText } from '../json-text';
import type { Importer, ImportFile } from './importer';
import { pathIn, treesAbove, type Place } from './neighbours';

/**
 * The document in its project, outside of which nothing is read. That is its git repository. Without one, it is the
 * folder that was named or, for a named file, the folder above its own, where shared parts usually lie.
 */
function inProject(file: ImportFile): Place {
  const above = treesAbove(file.tree);
  const tree = above.find((each) => existsSync(each.label('.git'))) ?? (file.isNamed ? above[0] : undefined);
  if (!tree?.folder || !file.tree.folder) return file;
  return { tree, path: relative(tree.folder, resolve(file.tree.folder, file.path)).split(sep).join('/') };
}

const parse = (json: string): Json => JSON.parse(hideLongNumbers(json)) as Json;

export const asyncApi: Importer = {
  recognises: ({ value }) => /^(string|number)$/.test(typeof asObject(value).asyncapi),
  read(file, options) {
    const { tree, path: start } = inProject(file);
    const files = new Map<string, DocumentFile>();

    function add(name: string, value: Json): DocumentFile {
      const opened = {
        name,
        value,
        open: (path: string) => open(posix.join(posix.dirname(name), path), path),
      };
      files.set(name, opened);
      return opened;
    }

    function open(joined: string, written: string): DocumentFile {
      const path = inside(written) === undefined && !written.startsWith('.') ? undefined : inside(joined);
      if (path === undefined)
        throw new Failure("it leads outside the document's project; import the folder that holds both");
      const known = files.get(path);
      if (known) return known;
      const isHidden = path.split('/').some((name) => name.startsWith('.'));
      const text = isHidden ? undefined : textIn(tree, path);
      if (text === undefined) throw new Failure('there is no such file');
      const json = /\.proto$/i.test(path)
        ? JSON.stringify(text)
        : readJsonText(path, text, tree.label(path))?.text;
      if (json === undefined) throw new Failure('the file is neither JSON nor YAML');
      return add(path, parse(json));
    }

    const contract = readContract(add(start, parse(file.text)), options);
    const parts = [...files.values()].filter(({ value }) => !('asyncapi' in asObject(value)));
    return {
      items: [],
      contract,
      notes: contract.notes,
      imported: parts.flatMap(({ name }) => pathIn(file.tree, { tree, path: name }) ?? []),
    };
  },
};
