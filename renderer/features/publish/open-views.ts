import { create } from 'zustand';
import type { Choice } from '../../../shared/merge/difference';
import type { ContentState } from '../../../shared/publish/contents';
import { activateTab, closeTabs, openPage, useLayout } from '../../frame/layout';
import { onWorkspaceSwitch } from '../../workspace/store';
import { useBrokers } from '../brokers';
import { planAgain } from './store';

/** What the user has set in the views of a broker. It is kept here, since a tab in the background is not mounted. */

interface Views {
  contents: { text: string; state?: ContentState; key?: string; ticked: ReadonlySet<string> };
  /** The items that the pull preview was opened for, by `keyOf`. Empty for all. */
  asked: readonly string[];
  /** By item, and then by what each difference says, so that a pick lapses when one of its sides changes. */
  picks: ReadonlyMap<string, ReadonlyMap<string, Choice>>;
}

const untouched: Views = { contents: { text: '', ticked: new Set() }, asked: [], picks: new Map() };

export const useViews = create<Views>(() => untouched);

export function followViews(): void {
  onWorkspaceSwitch(() => useViews.setState(untouched));
  useBrokers.subscribe(({ chosen }, before) => {
    // A view may have been opened before there was any broker.
    if (chosen !== before.chosen && before.chosen !== undefined) useViews.setState(untouched);
  });
}

/** At one item or state, or else as it was left. */
export function showContents(at?: Pick<Views['contents'], 'key' | 'state'>): void {
  if (at) useViews.setState({ contents: { ...untouched.contents, ...at } });
  openPage('contents');
}

/** By the id of a tab that closes when its work is done: the tab that it was opened from. */
const openers = new Map<string, string>();

function openErrand(pageId: string, argument?: string): void {
  const opener = useLayout.getState().activeId;
  openPage(pageId, argument);
  const { activeId } = useLayout.getState();
  if (activeId !== opener) openers.set(activeId, opener);
}

/** Closes the pull preview or a merge, and goes back to where the user came from. */
export function closeErrand(pageId: 'pull' | 'merge', argument = ''): void {
  const tabId = `${pageId}:${argument}`;
  const { activeId, tabs } = useLayout.getState();
  const opener = tabs.find(({ id }) => id === openers.get(tabId));
  if (opener && activeId === tabId) activateTab(opener.id);
  closeTabs(({ id }) => id === tabId);
}

export function previewPull(asked: readonly string[] = []): void {
  useViews.setState({ asked });
  openErrand('pull');
  planAgain();
}

export const resolveConflict = (key: string): void => openErrand('merge', key);
