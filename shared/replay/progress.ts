import type { MalformedLine } from '../capture/parser';
import type { Summary } from './tally';
import type { Timeline } from './timeline';

export interface ReplayTotals {
  summary: Summary;
  /** On the way, the summary lists only the worst of them. */
  offenderCount: number;
  /** Only for the window. */
  timeline?: Timeline;
}

/** What one stretch of a replay brought. It has the totals once the end is reached, or if they were asked for on the way. */
export interface ReplayStretch extends Partial<ReplayTotals> {
  bytesRead: number;
  /** 0 where it is not known, as for a pipe. */
  size: number;
  events: number;
  malformed: MalformedLine[];
  /** How something doubtful in the capture was read. */
  notes: string[];
  /** One result a line, if they were asked for. */
  output: string;
  done: boolean;
}
