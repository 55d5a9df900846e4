import { Anchor, Group, Table } from '@mantine/core';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { readEvent } from '../../../shared/engine/event';
import { plainCause } from '../../../shared/replay/offenders';
import { shareOf, type Reason, type Summary } from '../../../shared/replay/tally';
import { countOf } from '../../../shared/text/wording';
import classes from '../../ui/result.module.css';
import { Tag } from '../../ui/tag';
import { Assumptions, openInRun, showInPolicy, Warning } from '../run';

const shownPolicies = 100;
const number = (count: number): string => count.toLocaleString('en-US');
const columns = ['matched', 'invalid', 'dropped', 'disconnected'] as const;

export function OutcomeTags({ summary }: { summary: Summary }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap" role="status" flex="none">
      {countOf(summary.total, 'event')}
      {(['delivered', 'dropped', 'disconnected', 'undecided'] as const)
        .filter((outcome) => summary[outcome] > 0)
        .map((outcome) => (
          <Tag
            key={outcome}
            tone={outcome === 'delivered' ? 'good' : outcome === 'undecided' ? 'warn' : 'bad'}
          >
            {number(summary[outcome])} {outcome} · {shareOf(summary[outcome], summary.total)}
          </Tag>
        ))}
    </Group>
  );
}

export function PolicyTable({ summary: { policies } }: { summary: Summary }): ReactNode {
  if (policies.length === 0) return <div className="dimmed">No policy matched any event.</div>;
  return (
    <Table fz="inherit" verticalSpacing={2} horizontalSpacing={6} tabularNums aria-label="Totals by policy">
      <Table.Thead>
        <Table.Tr>
          {['policy', ...columns].map((title, index) => (
            <Table.Th
              key={title}
              className="eyebrow"
              fw={600}
              ta={index > 0 ? 'right' : 'left'}
              style={{ whiteSpace: 'nowrap' }}
            >
              {title}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {policies.slice(0, shownPolicies).map((policy) => (
          <Table.Tr key={policy.kind + policy.id}>
            <Table.Td>
              <Anchor component="button" fz="inherit" ta="left" onClick={() => showInPolicy(policy.id)}>
                {policy.id}
              </Anchor>
            </Table.Td>
            {columns.map((column) => (
              <Table.Td key={column} ta="right" c={policy[column] === 0 ? 'dimmed' : undefined}>
                {number(policy[column])}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
      {policies.length > shownPolicies && (
        <Table.Caption>
          The busiest {shownPolicies} of {number(policies.length)}.
        </Table.Caption>
      )}
    </Table>
  );
}

function ReasonView({
  reason: { reason, count, examples },
  unit,
}: {
  reason: Reason;
  unit: string;
}): ReactNode {
  return (
    <details>
      <summary className={classes.line}>
        <ChevronRight className="dimmed" />
        <Tag tone="bad">{number(count)}</Tag>
        {plainCause(reason)}
      </summary>
      <div className={classes.inside}>
        {examples.map(({ line, message, event }) => (
          <div key={line}>
            <span className="dimmed">
              {unit} {number(line)}:
            </span>{' '}
            {message}{' '}
            {event && (
              <Anchor
                component="button"
                fz="inherit"
                onClick={() => openInRun(`${unit} ${number(line)}`, [readEvent(event)])}
              >
                Open in Run
              </Anchor>
            )}
          </div>
        ))}
      </div>
    </details>
  );
}

/** `unit` is what an example's number counts. */
export function Reasons({
  summary: { reasons, warnings, assumptions },
  unit = 'line',
}: {
  summary: Summary;
  unit?: string;
}): ReactNode {
  return (
    <section aria-label="Reasons">
      <h2 className="eyebrow">{reasons.length > 0 ? 'Commonest reasons' : 'Nothing failed'}</h2>
      {reasons.map((reason) => (
        <ReasonView key={reason.reason} reason={reason} unit={unit} />
      ))}
      {warnings.map(({ message, count }) => (
        <Warning key={message}>
          {message} <span className="dimmed">({countOf(count, 'time')})</span>
        </Warning>
      ))}
      <Assumptions ids={assumptions} />
    </section>
  );
}
