import { toUtf8 } from '../text/bytes';
import { quote } from '../text/wording';

const maxBytes = 65_535;

function textFault(text: string): string | undefined {
  if (text === '') return 'it is empty';
  if (text.includes('\0')) return 'it holds a null character';
  if (text.length > maxBytes / 3 && toUtf8(text).length > maxBytes) return 'it is longer than 65,535 bytes';
  return undefined;
}

/** Why MQTT would refuse to publish to this topic, or undefined if it is fine. */
export function topicFault(topic: string): string | undefined {
  if (topic.includes('+') || topic.includes('#'))
    return 'the wildcards + and # belong in filters, not topics';
  return textFault(topic);
}

/** Why MQTT would refuse this topic filter, or undefined if it is fine. */
export function filterFault(filter: string): string | undefined {
  const levels = filter.split('/');
  for (const [index, level] of levels.entries()) {
    if (level === '#' && index < levels.length - 1) return '# must be the last level';
    const wildcard = level.length > 1 ? /[+#]/.exec(level)?.[0] : undefined;
    if (wildcard) return `${wildcard} must be a whole level, but it is part of ${quote(level)}`;
  }
  return textFault(filter);
}

const isWildcard = (level: string | undefined): boolean => level === '+' || level === '#';

/** Whether some topic matches both filters. A topic is a filter too, so this also matches one topic. */
export function filtersOverlap(first: string, second: string): boolean {
  const a = first.split('/');
  const b = second.split('/');
  // A wildcard in the first level never matches a topic that starts with $.
  if ((isWildcard(a[0]) && second.startsWith('$')) || (isWildcard(b[0]) && first.startsWith('$')))
    return false;
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [x, y] = [a[index], b[index]];
    if (x === '#' || y === '#') return true;
    if (x === undefined || y === undefined || (x !== y && x !== '+' && y !== '+')) return false;
  }
  return true;
}

/** Orders filters least specific first: level by level from the left, # before + before a name. */
export function compareFilters(first: string, second: string): number {
  const rank = (level: string | undefined): number => (level === '#' ? 0 : level === '+' ? 1 : 2);
  const a = first.split('/');
  const b = second.split('/');
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = rank(a[index]) - rank(b[index]);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** A topic that the filter matches, for trying it out. */
export function exampleTopic(filter: string): string {
  return filter
    .split('/')
    .map((level) => (level === '+' ? '1' : level === '#' ? 'example' : level))
    .join('/');
}
