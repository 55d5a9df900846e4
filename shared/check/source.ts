import { derived } from '../derived';
import { parseJson } from '../json/parse';
import { isObject } from '../json/value';
import { idFault } from '../policy/id';
import type { Problem } from '../problem';
import { describeFormat } from '../schema/formats';
import { mainFileOf, mainTextOf, metaFile } from '../schema/source';
import { toUtf8 } from '../text/bytes';
import { quote } from '../text/wording';
import type { SourceDraft } from '../workspace/draft';
import { isBinaryFile } from '../workspace/files';
import { collect, inFile } from './report';
import { syntaxProblem } from './syntax';

export const maxDefinitionBytes = 100 * 1024;

/** What can be told of a schema or script without compiling it. */
export const checkSourceDraft = derived(({ kind, key, id, files, source }: SourceDraft): Problem[] => {
  const metaPath = `${key}/${metaFile}`;
  const meta = parseJson(files[metaPath] ?? '{}');
  if (meta.fault) return [syntaxProblem(metaPath, meta.fault)];
  const format = kind === 'schema' ? describeFormat(source) : undefined;
  // These are Data Hub's rules, and only MAPS takes the other formats.
  if (format && !format.dataHubType) return [];

  const ofMeta = collect((report) => {
    const fault = idFault(id);
    if (!isObject(meta.value))
      report('wrong-type', [], `${metaFile} must hold an object, such as {"id": "gps"}.`);
    else if (fault) report('invalid-id', ['id'], `A broker would refuse the id ${quote(id)}: ${fault}.`);
  });
  const ofText = collect((report) => {
    const text = mainTextOf(source);
    const isBase64 = isBinaryFile(mainFileOf(source));
    // The text does not tell the size of what a compiler makes of it.
    const isPublished = isBase64 || !format?.isCompiled;
    const bytes =
      !isPublished || text.length < maxDefinitionBytes / 3 ? 0 : toUtf8(text).length * (isBase64 ? 0.75 : 1);
    if (bytes > maxDefinitionBytes)
      report(
        'over-limit',
        [],
        `This ${kind} has ${Math.ceil(bytes / 1024)} KB, and Data Hub takes at most 100 KB.`,
      );
  });
  return [...inFile(metaPath, ofMeta), ...inFile(`${key}/${mainFileOf(source)}`, ofText)];
});
