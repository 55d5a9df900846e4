import { ListTree } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { openPage } from '../../frame/layout';

const TopicMap = lazy(async () => ({ default: (await import('./topic-map')).TopicMap }));

export const topicMapFeature: Feature = {
  pages: [{ id: 'topics', icon: ListTree, title: () => 'Topic map', View: TopicMap }],
  commands: [
    { id: 'page.topics', title: 'Topic map', keys: ['alt+m'], menu: 'View', run: () => openPage('topics') },
  ],
};
