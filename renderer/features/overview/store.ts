import { create } from 'zustand';
import { openPage, useLayout } from '../../frame/layout';
import type { Sort } from './columns';
import type { Grouping } from './groups';
import type { Subset } from './narrow';

/** What the overview shows. It outlives the page, so that all is as it was after a look at one policy. */

/** Stored layouts know the page by this id. */
export const pageId = 'topics';
/** For `shownIn`: Undo then takes the edit back while the overview is in front. */
export const overviewTab = `${pageId}:`;

interface Overview {
  query: string;
  /** A topic, or a filter. */
  topic: string;
  subset: Subset;
  grouping: Grouping;
  /** Without one, policies come by id or, for a topic, as they run. */
  sort?: Sort;
  /** The ids of the closed groups. */
  closed: ReadonlySet<string>;
  /** Draft keys. Some may be hidden by the filters, or gone. */
  selected: ReadonlySet<string>;
  /** The keys of the policies that the filters let through, in closed groups too. */
  shown: readonly string[];
  /** The ids of the line that has the focus, and of the one where a range starts. */
  cursor?: string;
  anchor?: string;
  /** Asks for the focus; whoever takes it clears this. */
  focus?: 'query' | 'topic' | 'table';
  isBusy: boolean;
}

export const unfiltered = { query: '', topic: '', subset: 'all' } as const;

export const blank: Overview = {
  ...unfiltered,
  grouping: 'none',
  closed: new Set(),
  selected: new Set(),
  shown: [],
  isBusy: false,
};

export const useOverview = create<Overview>(() => blank);

export const isInFront = (): boolean => useLayout.getState().activeId === overviewTab;

export function openOverview(state: Partial<Overview>): void {
  useOverview.setState(state);
  openPage(pageId);
}

export const showOverlapping = (topic: string): void =>
  openOverview({ ...unfiltered, topic, sort: undefined, focus: 'table' });

export function setSelected(keys: Iterable<string>, isSelected: boolean): void {
  const selected = new Set(useOverview.getState().selected);
  for (const key of keys)
    if (isSelected) selected.add(key);
    else selected.delete(key);
  useOverview.setState({ selected });
}

export const clearSelection = (): void => useOverview.setState({ selected: new Set() });

export function toggleGroup(id: string): void {
  const closed = new Set(useOverview.getState().closed);
  if (!closed.delete(id)) closed.add(id);
  useOverview.setState({ closed });
}
