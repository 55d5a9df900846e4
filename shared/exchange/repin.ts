import { setValue } from '../json/edit';
import { parseJson } from '../json/parse';
import { asObject } from '../json/value';
import { scriptFunctionId } from '../policy/functions/script';
import { readPolicy, type Reference } from '../policy/policy';
import { usesOf, type Use } from '../policy/references';

/** Points a policy's uses of schemas and scripts elsewhere. The rest of its text stays as typed. */
export function repin(text: string, move: (use: Use) => Reference | undefined): string {
  let result = text;
  for (const use of usesOf(readPolicy(asObject(parseJson(text).value)))) {
    const to = move(use);
    if (!to || (to.id === use.id && to.version === use.version)) continue;
    if (use.kind === 'script') result = setValue(result, use.idPath, scriptFunctionId(to));
    else {
      if (to.id !== use.id) result = setValue(result, use.idPath, to.id);
      if (to.version !== use.version) result = setValue(result, use.versionPath, to.version);
    }
  }
  return result;
}
