import { useViewportSize } from '@mantine/hooks';
import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { DraftIcon } from '../ui/draft-icon';
import { moveAmongTabs } from '../ui/tab-keys';
import { useDraft } from '../workspace/store';
import { contributed } from './feature';
import classes from './frame.module.css';
import { activateTab, closeTabs, useLayout, type Tab } from './layout';

function EditorTab({ tab, active }: { tab: Tab; active: boolean }): ReactNode {
  const draft = useDraft('draftKey' in tab ? tab.draftKey : undefined);
  const page = contributed((feature) => feature.pages).find(({ id }) => 'pageId' in tab && id === tab.pageId);
  const title = 'pageId' in tab ? page?.title(tab.argument) : draft?.id;
  const element = useRef<HTMLDivElement>(null);
  const { width } = useViewportSize();
  useEffect(() => {
    if (active) element.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [active, width]);
  const close = (): void => closeTabs(({ id }) => id === tab.id);

  return (
    <div
      ref={element}
      role="tab"
      aria-selected={active}
      aria-keyshortcuts="Delete"
      tabIndex={active ? 0 : -1}
      title={draft?.key}
      className={classes.editorTab}
      onClick={() => activateTab(tab.id)}
      onAuxClick={({ button }) => button === 1 && close()}
      onKeyDown={({ key }) => key === 'Delete' && close()}
    >
      {draft ? <DraftIcon draft={draft} /> : page && <page.icon />}
      <span className="truncate">{title}</span>
      <span
        aria-hidden
        title="Close"
        className={classes.closeTab}
        onClick={(event) => {
          event.stopPropagation();
          close();
        }}
      >
        <X />
      </span>
    </div>
  );
}

export function EditorTabs(): ReactNode {
  const tabs = useLayout((layout) => layout.tabs);
  const activeId = useLayout((layout) => layout.activeId);
  if (tabs.length === 0) return null;
  return (
    <div className={classes.tabBar}>
      <div role="tablist" aria-label="Open tabs" className={classes.tabList} onKeyDown={moveAmongTabs}>
        {tabs.map((tab) => (
          <EditorTab key={tab.id} tab={tab} active={tab.id === activeId} />
        ))}
      </div>
    </div>
  );
}
