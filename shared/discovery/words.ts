import { countOf } from '../text/wording';
import type { Findings } from './findings';

/** "48 devices, 3 kinds of message; 6 devices depart from their peers". */
export function headlineOfFindings({ total, devices, groups, offenders }: Findings): string {
  if (total === 0) return 'No message came';
  const faults =
    offenders.length === 0
      ? 'none departs from its peers'
      : `${countOf(offenders.length, 'offender departs from its', 'offenders depart from their')} peers`;
  return `${countOf(devices, 'device')}, ${countOf(groups.length, 'kind')} of message, ${countOf(total, 'message')}; ${faults}`;
}
