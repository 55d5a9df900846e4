import { messageOf } from '../failure';
import { parsePattern, type ParsedPattern } from './parse';
import { PatternSyntaxError, type Term } from './syntax';

/** Brokers run every pattern in java.util.regex. This is the one place that turns such a pattern into JavaScript. */

/** `whole` must match all of a text, as Java's `matches` does. `part` is its `find`. */
export type Extent = 'whole' | 'part';

export interface JavaPattern {
  /** It is the user's code: run it only under the watchdog. */
  regex?: RegExp;
  /** Why there is no `regex`. */
  fault?: string;
  /** The constructs that Sluice may read differently from Java. */
  differences: string[];
}

function canBeEmpty(term: Term): boolean {
  if (term.kind === 'sequence') return term.terms.every(canBeEmpty);
  if (term.kind === 'choice') return term.terms.some(canBeEmpty);
  if (term.kind === 'repeat' && term.min === 0) return true;
  return 'body' in term && term.kind !== 'lookaround' ? canBeEmpty(term.body) : term.kind !== 'character';
}

function sourceOf({ root, differences, hasBackreferences }: ParsedPattern): string {
  let atomics = 0;
  const closed = new Set<number>();
  /** The groups that have surely matched by now. Java fails on a reference to any other, and JavaScript does not. */
  const matched = new Set<number>();

  function print(term: Term, within: readonly string[]): string {
    const inner = (body: Term, context: string): string =>
      print(body, within.includes(context) ? within : [...within, context]);
    switch (term.kind) {
      case 'character':
      case 'assertion':
        return term.source;
      case 'sequence':
        return term.terms.map((each) => print(each, within)).join('');
      case 'choice':
        return `(?:${term.terms.map((each) => inner(each, 'optional')).join('|')})`;
      case 'lookaround':
        return `(${term.opening}${inner(term.body, term.opening.includes('<') ? 'lookbehind' : 'optional')})`;
      case 'capture': {
        const body = print(term.body, within);
        closed.add(term.number);
        if (within.length === 0) matched.add(term.number);
        return `(?${hasBackreferences ? `<g${term.number}>` : ':'}${body})`;
      }
      case 'backreference':
        if (!matched.has(term.number))
          differences.add('a backreference to a group that is repeated or may not match');
        return closed.has(term.number) ? `\\k<g${term.number}>` : '(?!)';
      case 'atomic': {
        if (within.includes('lookbehind')) {
          differences.add('an atomic group or possessive repeat in a lookbehind');
          return print(term.body, within);
        }
        // A lookahead never gives back what it has matched.
        const name = `a${++atomics}`;
        return `(?=(?<${name}>${inner(term.body, 'atomic')}))\\k<${name}>`;
      }
      case 'repeat': {
        const { body, min, max, isLazy } = term;
        // Java ends a loop at an empty round, where JavaScript looks for a longer one.
        if (canBeEmpty(body) && (within.includes('atomic') || min > 1))
          differences.add('a counted or possessive repeat of what may be empty');
        if (max === Infinity && within.includes('lookbehind'))
          differences.add('a repeat without a limit in a lookbehind');
        return `(?:${inner(body, 'optional')}){${min},${max === Infinity ? '' : max}}${isLazy ? '?' : ''}`;
      }
    }
  }
  return print(root, []);
}

export const causeOfSyntaxError = (error: unknown): string =>
  error instanceof PatternSyntaxError ? error.message : messageOf(error).replace(/^.*: /s, '').toLowerCase();

export function readJavaPattern(pattern: string, extent: Extent): JavaPattern {
  try {
    const parsed = parsePattern(pattern);
    const source = sourceOf(parsed);
    const regex = new RegExp(extent === 'whole' ? `^(?:${source})$` : source, 'u');
    return { regex, differences: [...parsed.differences] };
  } catch (error) {
    if (!(error instanceof PatternSyntaxError || error instanceof SyntaxError)) throw error;
    return { fault: causeOfSyntaxError(error), differences: [] };
  }
}
