import { setValue } from '../../shared/json/edit';
import { parseJson } from '../../shared/json/parse';
import { fromPointer, valueAt } from '../../shared/json/pointer';
import type { Problem } from '../../shared/problem';
import { textOfFile } from '../../shared/workspace/workspace';
import { edit, type Entry } from './history';
import { currentWorkspace } from './store';

export function applyFix({ file, path, fix }: Pick<Problem, 'file' | 'path' | 'fix'>): Entry | undefined {
  const text = textOfFile(currentWorkspace(), file);
  if (!fix || text === undefined) return undefined;
  const root = parseJson(text).value;
  const keys = fromPointer(path);
  const typed = keys.map((key, at) => (Array.isArray(valueAt(root, keys.slice(0, at))) ? Number(key) : key));
  return edit([{ path: file, text: setValue(text, typed, fix.value) }], { label: 'fix a problem' });
}
