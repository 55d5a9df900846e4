import type { DiscoverySource } from '../../../shared/api/discovery';
import type { Group } from '../../../shared/discovery/findings';
import { countOf } from '../../../shared/text/wording';

export const nameOfSource = (source: DiscoverySource | undefined): string =>
  source && 'broker' in source
    ? `${source.filters.join(', ')} on ${source.broker}`
    : (source?.capture.path.split(/[\\/]/).at(-1) ?? '');

export const sizeOfGroup = ({ topics, messages }: Pick<Group, 'topics' | 'messages'>): string =>
  `${countOf(topics, 'topic')} · ${countOf(messages, 'message')}`;
