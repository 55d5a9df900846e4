import { badParameter } from './refusal';

interface Sizes {
  least: number;
  usual: number;
  most: number;
}

/** The page of a list that `limit` and `cursor` ask for. A cursor names an `order`, so it survives removals. */
export function pageOf<Entry extends { order: number }, Item>(
  entries: Entry[],
  url: URL,
  sizes: Sizes,
  pick: (entry: Entry) => Item,
): { items: Item[]; _links?: { next: string } } {
  const query = url.searchParams;
  const limit = Number(query.get('limit') ?? sizes.usual);
  if (!Number.isInteger(limit) || limit < sizes.least || limit > sizes.most)
    throw badParameter('limit', `it must be from ${sizes.least} to ${sizes.most}`);
  const after = /^(?:after:(\d+))?$/.exec(Buffer.from(query.get('cursor') ?? '', 'base64url').toString());
  if (!after) throw badParameter('cursor', 'it is not one that a list gave out');
  const rest = entries.filter(({ order }) => order > Number(after[1] ?? 0));
  const items = rest.slice(0, limit).map(pick);
  if (rest.length <= limit) return { items };
  const next = new URLSearchParams(query);
  next.set('cursor', Buffer.from(`after:${rest[limit - 1]?.order}`).toString('base64url'));
  return { items, _links: { next: `${url.pathname}?${next.toString()}` } };
}
