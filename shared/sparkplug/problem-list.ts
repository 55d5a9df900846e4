import { detached } from '../mqtt/message';
import { hashOf } from '../text/hash';
import { shorten } from '../text/wording';
import type { ProblemCode, SessionProblem } from './report';

export const maxProblems = 10_000;
const maxKeys = 200_000;

/** The problems so far. A fault that shows again counts towards its first problem. */
export class ProblemList {
  isFull = false;
  private readonly problems = new Set<SessionProblem>();
  private readonly byKey = new Map<number, SessionProblem>();
  private topic = '';
  private line?: number;

  /** Names the message that the next problems are about. */
  at(topic: string, line?: number): void {
    this.topic = topic;
    this.line = line;
  }

  /** `keys` name the faults that the message shows. If all are known, there is no new problem. */
  add(code: ProblemCode, message: string, keys: readonly string[] = []): SessionProblem {
    const hashes = keys.map((key) => hashOf(key, hashOf(code)));
    const known = this.byKey.get(hashes[0] ?? -1);
    if (known && hashes.every((hash) => this.byKey.has(hash))) {
      known.count++;
      return known;
    }
    const problem = { code, topic: detached(shorten(this.topic, 2000)), line: this.line, message, count: 1 };
    if (this.problems.size >= maxProblems || this.byKey.size >= maxKeys) this.isFull = true;
    else {
      this.problems.add(problem);
      for (const hash of hashes) if (!this.byKey.has(hash)) this.byKey.set(hash, problem);
    }
    return problem;
  }

  has(code: ProblemCode, key: string): boolean {
    return this.byKey.has(hashOf(key, hashOf(code)));
  }

  withdraw(problem: SessionProblem): void {
    this.problems.delete(problem);
  }

  list(): SessionProblem[] {
    return Array.from(this.problems, (problem) => ({ ...problem }));
  }
}
