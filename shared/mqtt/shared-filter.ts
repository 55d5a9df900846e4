import { filterFault } from './topic';

/** `$share/workers/a/#` is the filter `a/#`, shared by the group `workers`. Any other filter has no group. */
export function splitShared(filter: string): { group?: string; topicFilter: string } {
  if (!filter.startsWith('$share/')) return { topicFilter: filter };
  const [, group, ...levels] = filter.split('/');
  return { group, topicFilter: levels.join('/') };
}

/** Why MQTT would refuse to subscribe to this, or undefined if it is fine. */
export function subscriptionFault(filter: string): string | undefined {
  const { group, topicFilter } = splitShared(filter);
  if (group !== undefined && (!/^[^+#]+$/.test(group) || topicFilter === ''))
    return 'a shared subscription is written $share/group/filter, with no wildcard in the group';
  return filterFault(filter);
}
