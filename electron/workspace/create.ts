import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Failure } from '../../shared/failure';
import { toJsonText } from '../../shared/json/value';
import { asChanges, devicesFile, formatVersion, manifestFile } from '../../shared/workspace/files';
import { changedMeanwhile } from '../files/failure';
import { readText } from '../files/read';
import { writeWhole } from '../files/write';
import { exampleFolder } from '../install/paths';
import { readOnDisk, writeDraftFile } from './draft-file';
import { scanWorkspace } from './scan';

/** Makes a workspace in a folder, which may exist already. No file in it is overwritten. */
export async function createWorkspace(path: string, { example }: { example: boolean }): Promise<string> {
  const folder = resolve(path);
  if (existsSync(join(folder, manifestFile))) {
    throw new Failure(`${folder} is a workspace already. Open it, or choose another name.`);
  }
  const drafts = example
    ? asChanges(scanWorkspace(exampleFolder).files).filter(({ path }) => path !== manifestFile)
    : [];
  const inTheWay = drafts.find(({ path }) => readOnDisk(folder, path).text !== null);
  if (inTheWay)
    throw new Failure(`The example would overwrite ${join(folder, inTheWay.path)}. Choose an empty folder.`);
  await Promise.all(
    drafts.map(async (draft) => {
      if (!(await writeDraftFile(folder, draft, { text: null, crlf: false })))
        throw changedMeanwhile(draft.path);
    }),
  );
  if (example && !existsSync(join(folder, devicesFile)))
    await writeWhole(join(folder, devicesFile), readText(join(exampleFolder, devicesFile)));
  await writeWhole(join(folder, manifestFile), toJsonText({ formatVersion, name: basename(folder) }));
  return folder;
}
