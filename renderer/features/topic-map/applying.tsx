import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { functionOf } from '../../../shared/policy/functions/table';
import type { DataPolicy, Pipeline } from '../../../shared/policy/policy';
import { listOf } from '../../../shared/text/wording';
import { openDraft } from '../../frame/layout';
import { Tag } from '../../ui/tag';
import { VirtualList } from '../../ui/virtual-list';
import classes from './topic-map.module.css';
import type { Mapped } from './tree';

const endings = { drop: 'dropped', redirect: 'redirected', disconnect: 'disconnected' };

function pathOutcomeOf({ steps }: Pipeline): string {
  const [ending] = steps.flatMap(({ functionId }) => functionOf(functionId)?.ends ?? []);
  return ending ? endings[ending] : 'passed on';
}

function summaryOf({ validators, onSuccess, onFailure }: DataPolicy): string {
  if (validators.length === 0) return `Every message is ${pathOutcomeOf(onSuccess)}.`;
  const schemas = listOf(validators.flatMap((validator) => validator.schemas.map(({ id }) => id)));
  return `Checks ${schemas}. Valid: ${pathOutcomeOf(onSuccess)}. Invalid: ${pathOutcomeOf(onFailure)}.`;
}

export const PolicyLink = ({ mapped: { key, policy } }: { mapped: Mapped }): ReactNode => (
  <Anchor component="button" size="sm" className="truncate" onClick={() => openDraft(key, {})}>
    {policy.id || key}
  </Anchor>
);

export function Applying({ policies }: { policies: readonly Mapped[] }): ReactNode {
  return (
    <VirtualList label="Policies that apply" items={policies} rowHeight={54}>
      {(mapped, index) => (
        <div className={classes.applying}>
          <div className={classes.row}>
            <Tag tone="accent">{index + 1}</Tag> <PolicyLink mapped={mapped} />{' '}
            <span className="mono dimmed truncate">{mapped.policy.topicFilter}</span>
          </div>
          <p>{summaryOf(mapped.policy)}</p>
        </div>
      )}
    </VirtualList>
  );
}
