import { readJavaPattern, type JavaPattern } from '../regex/java-pattern';

/** A broker reads `clientIdRegex` as a Java pattern that must match the whole id. */
export const readClientRegex = (pattern: string): JavaPattern => readJavaPattern(pattern, 'whole');

/** A client id that the usual kinds of pattern match. It is made from the text alone, so no pattern runs. */
export function exampleClientId(pattern: string): string {
  const example = pattern
    .slice(0, 200)
    .replace(/^\(\?[a-z]+\)|(?<![[\\])\^|\$$/g, '')
    .replace(/\((?:\?:)?([^()|]*)[^()]*\)/g, '$1')
    .replace(/\|.*/s, '')
    .replace(/(\\.|\[[^\]]*\]|.)(?:[*+?]|\{(\d{1,2})[\d,]*\})?/gs, (_, atom: string, times?: string) => {
      const one = /^(\.|\[\^.*|\[?\\[dwS].*)$/s.test(atom) ? '1' : (atom[1] ?? atom);
      return one.repeat(Number(times ?? 1));
    });
  return example === '1' ? '' : example;
}
