import type { Item } from '../broker/broker-state';
import { canonicalPolicy } from '../broker/policy-body';
import { parseJson } from '../json/parse';
import { asObject, type Json } from '../json/value';
import { whoChanged, type Difference, type Merge, type Versions } from '../merge/difference';
import { mergeJson } from '../merge/json';
import { mergeLines } from '../merge/lines';
import { orderedLike, protoCodeOf } from '../merge/proto';
import { hideRoundedIntegers } from '../schema/json-schema/long-numbers';
import type { ContentState } from './contents';

/** One item as the draft, the broker and their last agreement have it, each written the way a draft is. */

/** A text is left out where that side has no such file. */
export interface FileSides extends Partial<Versions> {
  name: string;
  syntax: 'policy' | 'json' | 'proto' | 'javascript' | 'plaintext';
}

export interface Sides extends Item {
  key: string;
  state: ContentState;
  /** The draft's key. */
  file?: string;
  /** Changes whenever one of the sides does. */
  stamp: string;
  files: FileSides[];
  /** Where the base is from. Left out if none is known. */
  baseFrom?: 'record' | 'version' | 'git';
  /** Set if it can only be taken as a whole: why. */
  whole?: string;
  /** Why it cannot be resolved now. */
  obstacle?: string;
  warnings: string[];
  /** The schemas and scripts whose pinned versions a pull would bring, by `keyOf`. */
  lacks: string[];
}

export interface MergedFile {
  name: string;
  /** Left out where the file is deleted. */
  text?: string;
}

const meanings: Partial<Record<FileSides['syntax'], (text: string) => Json | undefined>> = {
  policy: (text) => canonicalPolicy(asObject(parseJson(text).value)),
  json: (text) => parseJson(hideRoundedIntegers(text)).value,
};

function wholeDifference(
  place: string,
  { base, here, there }: Partial<Versions>,
  hasBase: boolean,
): Difference {
  const changed = hasBase ? whoChanged(base === here, base === there) : 'both';
  return { id: 'whole', place, changed, base, here, there };
}

export function mergeFile(
  { syntax, base, here, there }: FileSides,
  hasBase: boolean,
): Merge<string | undefined> {
  if (here === there) return { differences: [], resultOf: () => here };
  if (here === undefined || there === undefined) {
    const difference = wholeDifference('The whole file', { base, here, there }, hasBase);
    return { differences: [difference], resultOf: (pick) => (pick(difference) === 'there' ? there : here) };
  }
  if (syntax === 'proto')
    return mergeLines(
      { base: base && orderedLike(base, here), here, there: orderedLike(there, here) },
      protoCodeOf,
    );
  const meaningOf = meanings[syntax];
  return meaningOf && [base ?? here, here, there].every((text) => !parseJson(text).fault)
    ? mergeJson({ base, here, there }, meaningOf)
    : mergeLines({ base, here, there });
}

/** All of one side's files as one text. */
export function textOfSide(files: readonly { name: string; text?: string }[]): string | undefined {
  const present = files.filter(({ text }) => text !== undefined);
  return present.length < 2
    ? present[0]?.text
    : present.map(({ name, text }) => `// ${name}\n${text}`).join('\n');
}

const sideOf = (files: readonly FileSides[], side: keyof Versions): MergedFile[] =>
  files.map((file) => ({ name: file.name, text: file[side] }));

export function mergeItem({ files, baseFrom, whole }: Sides): Merge<MergedFile[]> {
  if (whole !== undefined) {
    const [base, here, there] = (['base', 'here', 'there'] as const).map((side) =>
      textOfSide(sideOf(files, side)),
    );
    const difference = wholeDifference('The whole draft', { base, here, there }, !!baseFrom);
    return {
      differences: [difference],
      resultOf: (pick) => sideOf(files, pick(difference) === 'there' ? 'there' : 'here'),
    };
  }
  const merges = files.map((file) => {
    const merge = mergeFile(file, !!baseFrom);
    const named = new Map(
      merge.differences.map((own) => [
        own,
        {
          ...own,
          id: `${file.name}:${own.id}`,
          place: files.length > 1 ? `${file.name}: ${own.place}` : own.place,
        },
      ]),
    );
    return { name: file.name, merge, named };
  });
  return {
    differences: merges.flatMap(({ named }) => [...named.values()]),
    resultOf: (pick) =>
      merges.map(({ name, merge, named }) => ({
        name,
        text: merge.resultOf((own) => pick(named.get(own) ?? own)),
      })),
  };
}
