import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { readJavaPattern } from './java-pattern';

/** Reads a line of texts and then a pattern a line, all in base64. Prints `find` and `matches` for each text. */
const program = `
import java.util.*;
import java.util.regex.*;
public class Match {
  static String decode(String text) {
    return new String(Base64.getDecoder().decode(text), java.nio.charset.StandardCharsets.UTF_8);
  }
  public static void main(String[] args) {
    Scanner in = new Scanner(System.in);
    String[] texts = in.nextLine().split(",", -1);
    while (in.hasNextLine()) {
      StringBuilder out = new StringBuilder();
      try {
        Pattern pattern = Pattern.compile(decode(in.nextLine()));
        for (String text : texts)
          out.append((pattern.matcher(decode(text)).find() ? 1 : 0) + (pattern.matcher(decode(text)).matches() ? 2 : 0));
      } catch (RuntimeException error) {
        out = new StringBuilder("refused");
      }
      System.out.println(out);
    }
  }
}`;

const texts = [
  ...'abAB1_-]&^ éÉж٣\t\n\r\v\x85\xa0',
  ...['', 'aa', 'ab', 'aB', 'ba', 'aab', 'abab', 'a-1', 'a b', 'a\n', 'a\r\n', 'a\nb', '\na', 'a\n\n', 'a.b'],
];

const pieces =
  String.raw`a a b A é 1 - & . ^ $ | ( ( ) ) (?: (?> (?= (?! (?<=a) (?<!b) (?<n> \k<n> \1 [ [ [^ ] ] a-z &&
  * + ? *+ +? {2} {1,2} { } (?i) (?iu) (?s) (?m) (?d) (?x) (?-i) (?i: \d \D \w \W \s \S \h \H \v \V \R \A \z \Z \G \n \t \e
  \- \_ \. \] \y \x41 \x{e9} \u0061 \0141 \cJ \Qa.\E \p{L} \pL \P{Lu} \p{Alnum} \P{Alpha} \p{Lower} \p{Punct} \p{Space}
  \p{IsLatin} \p{IsAlphabetic} \p{IsDigit} \p{sc=Cyrillic} \p{javaLowerCase} \p{Letter} [a-z&&[^b]] [^a[b]] [\w-.] [^\W_]
  (a|ab) (a*)`.split(/\s+/);

test('a pattern is read as java.util.regex reads it, or the difference is named', () => {
  const generated = fc.array(fc.constantFrom(...pieces, ' '), { minLength: 1, maxLength: 6 });
  const patterns = [
    ...pieces,
    ...fc.sample(generated, { seed: 15, numRuns: 5000 }).map((each) => each.join('')),
  ];
  const encode = (text: string) => Buffer.from(text).toString('base64');
  const answers = execFileSync('java', [join(temporaryFolder({ 'Match.java': program }), 'Match.java')], {
    input: `${[texts.map(encode).join(), ...patterns.map(encode)].join('\n')}\n`,
    encoding: 'utf8',
  }).split(/\r?\n/);

  let compared = 0;
  const mismatches = patterns.flatMap((pattern, at) => {
    const [part, whole] = [readJavaPattern(pattern, 'part'), readJavaPattern(pattern, 'whole')];
    if (part.differences.length > 0) return [];
    if (part.regex) compared++;
    const ours = part.regex
      ? texts.map((text) => Number(part.regex.test(text)) + 2 * Number(whole.regex.test(text))).join('')
      : 'refused';
    const text = texts.find((_, index) => ours[index] !== answers[at][index]);
    return ours === answers[at] ? [] : `${pattern} on ${JSON.stringify(text)}: Java ${answers[at]}, ${ours}`;
  });
  expect(mismatches.slice(0, 20)).toEqual([]);
  expect(compared).toBeGreaterThan(2000);
});
