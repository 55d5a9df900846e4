import { FilterIndex } from '../mqtt/filter-index';
import { payloadText, type Message } from '../mqtt/message';
import { filterFault } from '../mqtt/topic';
import { traceparentOf } from '../tracing/traceparent';

/** What is typed to narrow the traffic down. docs/traffic.md has the terms. */

/** A payload as the schemas of its topic read it. */
export interface Reading {
  /** The one that decoded it, as `gps` or `gps@2`. */
  schema: string;
  /** As JSON text, where the payload is something else. */
  decoded?: string;
  /** Empty if it is valid. */
  violations: string[];
  /** Why a schema gave no answer. */
  undecided?: string;
}

type Test = (message: Message, reading: Reading | undefined) => boolean;

export interface Search {
  matches: Test;
  /** False if no term looks at the reading, which takes time to make. */
  needsReading: boolean;
}

const states: Record<string, Test> = {
  'is:invalid': (_, reading) => (reading?.violations.length ?? 0) > 0,
  'is:valid': (_, reading) => reading?.violations.length === 0 && !reading.undecided,
  'is:retained': ({ retain }) => retain,
  'is:traced': ({ userProperties }) => traceparentOf(userProperties) !== undefined,
};

export const traceTerm = (traceId: string): string => `trace:${traceId}`;

export function matchesFilter(filter: string): (message: Pick<Message, 'topic'>) => boolean {
  const index = new FilterIndex<true>();
  index.add(filter, true);
  return ({ topic }) => index.match(topic).length > 0;
}

function holdsText(text: string): Test {
  const queries = text.toLowerCase();
  const isIn = (place: string | undefined): boolean => place?.toLowerCase().includes(queries) ?? false;
  return ({ topic, payload, userProperties }, reading) =>
    isIn(topic) ||
    isIn(reading?.decoded ?? payloadText(payload)) ||
    userProperties.some(({ name, value }) => isIn(`${name}=${value}`));
}

function readTerm(term: string): Search {
  const state = Object.hasOwn(states, term) ? states[term] : undefined;
  if (state) return { matches: state, needsReading: term.endsWith('valid') };
  if (term.startsWith(traceTerm(''))) {
    const start = term.slice(traceTerm('').length).toLowerCase();
    const matches: Test = (message) =>
      traceparentOf(message.userProperties)?.traceId.startsWith(start) ?? false;
    return { matches, needsReading: false };
  }
  if (/[+#]/.test(term) && !filterFault(term)) return { matches: matchesFilter(term), needsReading: false };
  return { matches: holdsText(/^"(.+)"$/s.exec(term)?.[1] ?? term), needsReading: true };
}

/** Any text is a search. All its terms must hold, and a term after a minus must not. */
export function readSearch(text: string): Search {
  const terms = (text.match(/-?"[^"]+"(?!\S)|\S+/g) ?? []).map((term): Search => {
    // A minus before a digit belongs to the number.
    if (!/^-\D/.test(term)) return readTerm(term);
    const { matches, needsReading } = readTerm(term.slice(1));
    return { matches: (message, reading) => !matches(message, reading), needsReading };
  });
  return {
    matches: (message, reading) => terms.every(({ matches }) => matches(message, reading)),
    needsReading: terms.some(({ needsReading }) => needsReading),
  };
}
