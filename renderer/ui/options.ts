import type { ReactNode } from 'react';

/** A row of a list that is filtered by typing and walked with the arrow keys. */
export interface Option {
  title: string;
  detail?: string;
  icon?: ReactNode;
  /** At the end of the row, such as a shortcut. */
  hint?: string;
  pick: () => void;
}

export const optionId = (listId: string, index: number): string => `${listId}-${index}`;

/** The row that this key leads to, if it is an arrow. */
export function moveInList(key: string, active: number, length: number): number | undefined {
  const by = key === 'ArrowDown' ? 1 : key === 'ArrowUp' ? -1 : 0;
  return by === 0 || length === 0 ? undefined : (active + by + length) % length;
}

/** The items that hold every word of the query: first by the start of the name, then by the name, then by the rest. */
export function matching<Item>(
  items: readonly Item[],
  query: string,
  nameOf: (item: Item) => string,
  restOf?: (item: Item) => string,
): Item[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));
  const ranks: [Item[], Item[], Item[], Item[]] = [[], [], [], []];
  for (const item of items) {
    const name = nameOf(item).toLowerCase();
    if (name.startsWith(wanted)) ranks[name === wanted ? 0 : 1].push(item);
    else if (holdsAll(name)) ranks[2].push(item);
    else if (restOf && holdsAll(`${name} ${restOf(item).toLowerCase()}`)) ranks[3].push(item);
  }
  return ranks.flat();
}
