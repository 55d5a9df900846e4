import { parseTree, type Node } from 'jsonc-parser';
import { objectText } from '../../json/format';
import { parseJson } from '../../json/parse';

/** JSON text as MAPS's serializer gives it back: without null members. Nulls in arrays stay, and so do digits. */
export function withoutNullMembers(text: string): string {
  const root = /:\s*null/.test(text) && !parseJson(text).fault ? parseTree(text) : undefined;
  function write({ type, children = [], offset, length }: Node): string {
    if (type === 'array') return `[${children.map(write).join(',')}]`;
    if (type !== 'object') return text.slice(offset, offset + length);
    return objectText(
      children.flatMap(({ children: [key, value] = [] }) =>
        key && value && value.type !== 'null' ? [[String(key.value), write(value)] as const] : [],
      ),
    );
  }
  return root ? write(root) : text;
}
