import { quote } from '../text/wording';
import type { JsonPath } from './pointer';

/** A place in a payload as people write it: `readings[2].unit`, or without indexes `readings[].unit`. */
export function fieldName(path: JsonPath, { indexes = true } = {}): string {
  let name = '';
  for (const part of path) {
    const key = String(part);
    if (/^\d+$/.test(key)) name += indexes ? `[${key}]` : '[]';
    else name += (name ? '.' : '') + (/^[\p{L}\p{N}_$@-]{1,80}$/u.test(key) ? key : quote(key));
  }
  return name;
}
