import { Button } from '@mantine/core';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Findings } from '../../../shared/discovery/findings';
import { countOf } from '../../../shared/text/wording';
import { Banner } from '../../ui/banner';
import { attempt } from '../../ui/notify';
import { useFilledWorkspace } from '../../workspace/store';
import { discard } from './collect';
import { CreatedPolicies } from './created-policies';
import classes from './discover.module.css';
import { FoundOffenders } from './found-offenders';
import { GroupList } from './group-list';
import { GroupView } from './group-view';
import { createDrafts, groupsToDraft, undoRegrouping } from './review';
import { useDiscovery } from './store';
import { nameOfSource } from './words';

/** The button that led here is gone, and the keyboard would start again at the top of the window. */
function takeLostFocus(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus();
}

export function ReviewView({ findings }: { findings: Findings }): ReactNode {
  const { total, devices, groups, offenders, notes } = findings;
  const { source, reviews, regroupings, selected, isBusy } = useDiscovery();
  const workspace = useFilledWorkspace();
  const wanted = groupsToDraft(groups, reviews, workspace).length;
  const group = groups.find(({ filter }) => filter === selected);
  const last = regroupings.at(-1);
  return (
    <>
      <header className={classes.header}>
        <div style={{ flex: '1 1 260px', minWidth: 0 }} role="status">
          <h1 className={classes.headline} tabIndex={-1} ref={takeLostFocus}>
            <span>
              {countOf(devices, 'device')}, {countOf(groups.length, 'kind')} of message,{' '}
              <span
                style={{ whiteSpace: 'nowrap', color: `var(--${offenders.length > 0 ? 'bad' : 'good'})` }}
              >
                {offenders.length > 0 ? countOf(offenders.length, 'offender') : 'no offender'}
              </span>
            </span>
          </h1>
          <div className="truncate dimmed">
            {countOf(total, 'message')} from {nameOfSource(source)}
          </div>
        </div>
        <div className={classes.buttons}>
          {last && (
            <Button variant="default" leftSection={<Undo2 />} onClick={() => attempt(undoRegrouping)}>
              Undo {last.label}
            </Button>
          )}
          <Button variant="default" onClick={() => attempt(discard)}>
            Start over
          </Button>
          <Button disabled={wanted === 0} loading={isBusy} onClick={() => attempt(createDrafts)}>
            Create drafts{wanted > 0 && ` for ${countOf(wanted, 'group')}`}
          </Button>
        </div>
      </header>
      {notes.length > 0 && <Banner tone="warn">{notes.slice(0, 5).join(' ')}</Banner>}
      <CreatedPolicies />
      <div className={classes.body}>
        <GroupList findings={findings} />
        {group ? (
          <GroupView key={group.filter} group={group} findings={findings} />
        ) : (
          <FoundOffenders offenders={offenders} />
        )}
      </div>
    </>
  );
}
