import { Failure } from '../failure';
import { subscriptionFault } from '../mqtt/shared-filter';
import { topicFault } from '../mqtt/topic';
import { quote } from '../text/wording';

export function requireTopic(topic: string): void {
  const fault = topicFault(topic);
  if (fault) throw new Failure(`The topic ${quote(topic)} is not valid: ${fault}.`);
}

export function requireFilter(filter: string): void {
  const fault = subscriptionFault(filter);
  if (fault) throw new Failure(`The topic filter ${quote(filter)} is not valid: ${fault}.`);
}

/** Whether `wide` matches every topic that `narrow` does. */
function covers(wide: string, narrow: string): boolean {
  if (/^[+#]/.test(wide) && narrow.startsWith('$')) return false;
  const [a, b] = [wide.split('/'), narrow.split('/')];
  for (const [index, level] of a.entries()) {
    if (level === '#') return true;
    if (b[index] === undefined || b[index] === '#' || (level !== '+' && level !== b[index])) return false;
  }
  return a.length === b.length;
}

/** Checks the filters, and leaves out those that another covers: a broker may send a copy for each one that matches. */
export function distinctFilters(given: readonly string[]): string[] {
  const filters = [...new Set(given)];
  filters.forEach(requireFilter);
  return filters.filter((filter) => !filters.some((other) => other !== filter && covers(other, filter)));
}
