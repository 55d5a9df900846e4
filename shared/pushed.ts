/**
 * Like `push`, and gives the list to go on with. For lists that are made for each message and mostly get one item:
 * at the first `push`, V8 makes room for seventeen.
 */
export function pushed<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}
