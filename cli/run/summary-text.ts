import { plainCause } from '../../shared/replay/offenders';
import { shareOf, type Summary } from '../../shared/replay/tally';
import { countOf } from '../../shared/text/wording';
import { offenderLines } from './offender-text';
import { assumptionLines, section } from './sections';

const shownPolicies = 20;
const column = (count: number | string): string => count.toLocaleString('en-US').padStart(12);

export function summaryLines({
  total,
  policies,
  reasons,
  counters,
  warnings,
  malformed,
  ...summary
}: Summary): string[] {
  const fields = ['matched', 'valid', 'invalid', 'dropped', 'disconnected'] as const;
  const rows = policies
    .slice(0, shownPolicies)
    .map((policy) => `${fields.map((field) => column(policy[field])).join(' ')}  ${policy.id}`);
  const more =
    policies.length > shownPolicies
      ? [`  and ${policies.length - shownPolicies} more; --json lists all`]
      : [];
  return [
    `${countOf(total, 'event')}${malformed > 0 ? `, and ${countOf(malformed, 'malformed line')}` : ''}`,
    ...(['delivered', 'dropped', 'disconnected', 'undecided'] as const)
      .filter((outcome) => outcome !== 'undecided' || summary.undecided > 0)
      .map((outcome) => `${column(summary[outcome])}  ${outcome} (${shareOf(summary[outcome], total)})`),
    ...section(`${fields.map(column).join(' ')}  policy`, [...rows, ...more]),
    ...section(
      'Commonest reasons',
      reasons.map(
        ({ reason, count, examples }) =>
          `${column(count)}  ${plainCause(reason)} (as on line ${examples.map(({ line }) => line).join(', ')})`,
      ),
    ),
    ...offenderLines(summary.offenders, summary.unlistedInvalid),
    ...section(
      'Counters',
      Object.entries(counters).map(([name, count]) => `${column(count)}  ${name}`),
    ),
    ...section(
      'Warnings',
      warnings.map(({ message, count }) => `${column(count)}  ${message}`),
    ),
    ...assumptionLines(summary.assumptions),
  ];
}
