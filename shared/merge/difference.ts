/** A three-way merge: `here` and `there` are two edits of `base`, which may be unknown. */

export interface Versions {
  base?: string;
  here: string;
  there: string;
}

export const picks = ['here', 'there', 'both'] as const;
/** Whose content a difference gets in the result. `both` is here's lines, and then there's. */
export type Choice = (typeof picks)[number];

/** One place where here and there disagree. A text is undefined where that side has nothing. */
export interface Difference {
  /** Unique in its merge. */
  id: string;
  /** For people: a path, or line numbers. */
  place: string;
  /** Who changed it. Without a base nobody can tell, and it is `both`. */
  changed: 'here' | 'there' | 'both';
  base?: string;
  here?: string;
  there?: string;
  canTakeBoth?: boolean;
}

export type Picker = (difference: Difference) => Choice;

export interface Merge<Result = string> {
  differences: Difference[];
  resultOf(pick: Picker): Result;
}

/** A change on one side is taken. One on both sides waits for the user. */
export const defaultPick = ({ changed }: Difference): Choice | undefined =>
  changed === 'both' ? undefined : changed;

/** For a place where here and there are known to differ. */
export const whoChanged = (isHereAsBase: boolean, isThereAsBase: boolean): Difference['changed'] =>
  isHereAsBase ? 'there' : isThereAsBase ? 'here' : 'both';
