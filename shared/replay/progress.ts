import type { MalformedLine } from '../capture/parser';
import type { Summary } from './tally';

/** What one stretch of a replay brought. */
export interface ReplayStretch {
  bytesRead: number;
  /** 0 where it is not known, as for a pipe. */
  size: number;
  events: number;
  malformed: MalformedLine[];
  /** How something doubtful in the capture was read. */
  notes: string[];
  /** One result a line, if they were asked for. */
  output: string;
  /** Set once the end is reached, or if it was asked for on the way. */
  summary?: Summary;
  done: boolean;
}
