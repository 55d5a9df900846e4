import { Blend, UserCog, Workflow } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { isError, type Problem } from '../../../shared/problem';
import type { SyncState } from '../../../shared/publish/compare';
import { countOf, fewOf } from '../../../shared/text/wording';
import { findDraft } from '../../../shared/workspace/workspace';
import { openDraft } from '../../frame/layout';
import { SeverityIcon } from '../../ui/severity-icon';
import { Tag, type Tone } from '../../ui/tag';
import { filledWorkspace } from '../../workspace/store';
import { showProblem } from '../problems';
import { CheckBox, indent, Link } from './cell-parts';
import { outcomes, type Facts, type Outcome, type Overlaps, type PolicyRow, type TestResults } from './rows';
import { showOverlapping } from './store';
import classes from './table.module.css';

const nothing = <span className="dimmed">–</span>;

function OverlapMark({ row, overlaps }: { row: PolicyRow; overlaps: Overlaps }): ReactNode {
  const count = overlaps.counts.get(row.key);
  if (!count) return null;
  const others = overlaps.index.find(row.matcher, 5).filter(({ key }) => key !== row.key);
  const names = fewOf(
    others.map(({ id }) => id),
    count,
  );
  return (
    <span className={classes.mark}>
      <Link row={row} title={`Overlaps ${names}`} run={() => showOverlapping(row.matcher)}>
        <Tag tone="special">
          <Blend /> <span className={classes.wide}>overlaps</span> {count.toLocaleString('en-US')}
        </Tag>
      </Link>
    </span>
  );
}

function Schemas({ row }: { row: PolicyRow }): ReactNode {
  const [first, ...others] = row.schemas;
  if (first === undefined) return nothing;
  // A schema that is not there is a problem of the policy.
  const open = (): void => openDraft(findDraft(filledWorkspace(), 'schema', first)?.key ?? row.key, {});
  return (
    <>
      <Link row={row} run={open}>
        <span className="truncate">{first}</span>
      </Link>{' '}
      {others.length > 0 && <span className={`truncate ${classes.others}`}>+ {others.join(', ')}</span>}
    </>
  );
}

const OutcomeCell = ({ outcome, title }: { outcome?: Outcome; title?: string }): ReactNode => (
  <div role="cell" title={title} data-outcome={outcome}>
    {outcome ? outcomes[outcome] : nothing}
  </div>
);

function Problems({ row, problems = [] }: { row: PolicyRow; problems?: Problem[] }): ReactNode {
  const [worst] = problems;
  if (!worst) return nothing;
  const errors = problems.filter(isError).length;
  const messages = problems.slice(0, 5).map(({ message }) => message);
  return (
    <Link row={row} title={messages.join('\n')} run={() => showProblem(worst)}>
      {errors > 0 && <SeverityIcon severity="error" />} {errors || ''}{' '}
      {errors < problems.length && <SeverityIcon severity="warning" />} {problems.length - errors || ''}
    </Link>
  );
}

function Tests({ row, results }: { row: PolicyRow; results?: TestResults }): ReactNode {
  if (!results) return <span className="dimmed">None</span>;
  const { passed, failed, file } = results;
  return (
    <Link row={row} title={`${countOf(passed, 'test')} passed, ${failed} failed`} run={() => openDraft(file)}>
      <Tag tone={failed > 0 ? 'bad' : 'good'}>{failed > 0 ? `${failed} failed` : `${passed} passed`}</Tag>
    </Link>
  );
}

const syncStates: Record<SyncState, [label: string, tone: Tone]> = {
  new: ['New', 'good'],
  changed: ['Changed', 'accent'],
  'in-sync': ['In sync', 'plain'],
  'changed-on-broker': ['Changed there', 'warn'],
  conflict: ['Conflict', 'bad'],
};

interface Props {
  row: PolicyRow;
  depth: number;
  isSelected: boolean;
  facts: Facts;
  turns?: ReadonlyMap<string, number>;
}

export const PolicyCells = memo(function PolicyCells({
  row,
  depth,
  isSelected,
  facts,
  turns,
}: Props): ReactNode {
  const { key, id, kind, matcher } = row;
  const isBehavior = kind === 'behavior';
  const Icon = isBehavior ? UserCog : Workflow;
  const state = facts.states[key];
  return (
    <>
      <div role="cell" data-check className={classes.check}>
        <CheckBox label={`Select ${id}`} count={Number(isSelected)} of={1} />
      </div>
      <div role="cell" style={indent(depth)}>
        {turns?.has(key) ? (
          <Tag tone="accent">{turns.get(key)}</Tag>
        ) : (
          <Icon color="var(--accent)" className={classes.kind} />
        )}{' '}
        <Link row={row} title={id} run={() => openDraft(key, {})}>
          <span className="truncate">{id}</span>
        </Link>
      </div>
      <div role="cell">
        {isBehavior && <span className="dimmed">clients</span>}{' '}
        <span className="mono truncate" title={matcher}>
          {matcher || nothing}
        </span>{' '}
        <OverlapMark row={row} overlaps={facts.overlaps} />
      </div>
      <div role="cell" title={row.schemas.join(', ')}>
        <Schemas row={row} />
      </div>
      {turns && <OutcomeCell outcome={row.onSuccess} />}
      <OutcomeCell
        outcome={row.onFailure}
        title={isBehavior ? 'The strictest that any transition does' : undefined}
      />
      <div role="cell">
        <Problems row={row} problems={facts.problems.get(key)} />
      </div>
      <div role="cell">
        <Tests row={row} results={facts.tests.get(id)} />
      </div>
      <div role="cell" title={state ? undefined : 'Connect to a broker to compare'}>
        {state ? <Tag tone={syncStates[state][1]}>{syncStates[state][0]}</Tag> : nothing}
      </div>
    </>
  );
});
