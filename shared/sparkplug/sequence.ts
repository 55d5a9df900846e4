import { countOf } from '../text/wording';
import type { ProblemList } from './problem-list';
import type { SessionProblem } from './report';

/** A message that this many others overtook is still only reordered, which hosts tolerate. */
const reorderWindow = 8;
/** How long a missing number is known again when it comes. It is well short of a lap. */
const memory = 64;

const wrap = (seq: number): number => seq & 255;

interface Gap {
  problem: SessionProblem;
  missing: Set<number>;
  openedAt: number;
}

/** Follows the `seq` of one session. */
export class Sequence {
  /** How many messages never came. Any may have been a birth. */
  lost = 0;
  private expected?: number;
  /** What may also come next, if the last number was wrong in itself and the counter did not jump. */
  private alternatives: number[] = [];
  /** Messages since the last whose number could not be read. Each may have used one, or not. */
  private unread = 0;
  private gaps: Gap[] = [];
  private taken = 0;

  constructor(private readonly problems: ProblemList) {}

  /** Any number may come next. */
  restart(): void {
    this.expected = undefined;
    this.gaps = [];
  }

  takeUnread(): void {
    this.unread++;
  }

  /**
   * False for a message that is late or repeated, and so says nothing of the present. `wentAstray` tells whether a
   * number was seen on a malformed topic.
   */
  take(seq: number, wentAstray: (seq: number) => boolean): boolean {
    const { expected = seq, unread, alternatives } = this;
    const ahead = wrap(seq - expected);
    this.taken++;
    while (this.gaps[0] && this.taken - this.gaps[0].openedAt > memory) this.gaps.shift();
    if (ahead > 0 && this.takeLate(seq)) return false;
    this.expected = wrap(seq + 1);
    this.unread = 0;
    if (alternatives.length > 0) this.alternatives = [];
    if (ahead <= unread) return true;
    if (alternatives.includes(seq)) {
      this.gaps = [];
      return true;
    }
    const missing = Array.from({ length: ahead - unread }, (_, at) => wrap(expected + unread + at));
    if (missing.every(wentAstray)) {
      this.lost += missing.length;
      return true;
    }
    this.alternatives = [expected, wrap(expected + 1)];
    const found = `seq is ${seq} where ${expected} was due`;
    if (256 - ahead <= reorderWindow) {
      this.problems.add('seq-duplicate', `${found}: a message was repeated, or the counter went back.`);
      return false;
    }
    this.lost += missing.length;
    const cause =
      ahead < 128
        ? `${countOf(missing.length, 'message')} went missing`
        : 'the counter went back, or many messages went missing';
    const problem = this.problems.add('seq-gap', `${found}: ${cause}.`);
    if (ahead <= memory / 2) this.gaps.push({ problem, missing: new Set(missing), openedAt: this.taken });
    return true;
  }

  private takeLate(seq: number): boolean {
    const gap = this.gaps.find(({ missing }) => missing.delete(seq));
    if (!gap) return false;
    this.lost--;
    this.alternatives = this.alternatives.includes(seq) ? [wrap(seq + 1)] : [];
    if (gap.missing.size > 0) return true;
    this.alternatives = [];
    if (this.taken - gap.openedAt <= reorderWindow) this.problems.withdraw(gap.problem);
    else gap.problem.message = gap.problem.message.replace('went missing', 'came too late');
    return true;
  }
}
