import { Button, Group, Stack, Text } from '@mantine/core';
import { Copy, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ShownPlan } from '../../../shared/api/publish';
import { keyOf } from '../../../shared/broker/broker-state';
import { isBreaking } from '../../../shared/publish/step';
import { countOf } from '../../../shared/text/wording';
import { contributed } from '../../frame/feature';
import { closeTabs, openPage, showPanel } from '../../frame/layout';
import { api } from '../../host/link';
import { Banner } from '../../ui/banner';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import { SmallButton } from '../../ui/small-button';
import { Split } from '../../ui/split';
import { chosenConnection, OfflineBanner, UnverifiedTag, useBrokers } from '../brokers';
import { copyPlan } from './copy-markdown';
import { review } from './open-review';
import { Outcome } from './outcome';
import classes from './publish.module.css';
import { StepDetail } from './step-detail';
import { noFilter } from './step-filter';
import { StepFilterFields } from './step-filter-fields';
import { StepList } from './step-list';
import { planAgain, track, usePublish } from './store';
import { useSelection } from './use-selection';

const maxWarnings = 4;

export function PlanView({ plan, isStale }: { plan: ShownPlan; isStale: boolean }): ReactNode {
  const { steps, broker, offline, undoes, planId } = plan;
  const isRollback = undoes !== undefined;
  const hasSteps = steps.length > 0;
  const isRunning = usePublish(({ progress }) => progress !== undefined);
  const outcome = usePublish((state) => state.outcome);
  // The outcome above them may say the same.
  const warnings = plan.warnings.filter(
    (each) => typeof outcome !== 'object' || !outcome.remains.includes(each),
  );
  const connection = useBrokers(chosenConnection);
  const selection = useSelection(plan);
  const { chosen, going, fault, listed, shown, filter } = selection;
  const isAnyChosen = listed.some((step) => chosen.has(keyOf(step)));

  async function apply(): Promise<void> {
    await track(() => api.publish.apply({ planId, chosen: [...chosen] }));
    selection.reset();
    if (!isRollback) return;
    // Left open, it would now offer to roll back the publish before.
    openPage('publish');
    closeTabs(({ id }) => id === 'publish:rollback');
  }

  const showProblems = (
    <Button size="compact-xs" variant="default" flex="none" onClick={() => showPanel('problems')}>
      Show problems
    </Button>
  );
  return (
    <Stack h="100%" gap={0} aria-busy={isStale}>
      <Group className={classes.header} gap="xs" wrap="nowrap">
        <Text component="h2" flex={1} truncate>
          <b>{isRollback ? `Roll back publish ${undoes} on ${broker.name}` : `Publish to ${broker.name}`}</b>{' '}
          {plan.environment !== undefined && <b>with the values of {plan.environment} </b>}
          <span className="dimmed">{broker.address}</span> <UnverifiedTag connection={connection} />
        </Text>
        {!isRollback && steps.length > 1 && (
          <Button
            variant="default"
            disabled={listed.length === 0}
            onClick={() => selection.chooseListed(!isAnyChosen)}
          >
            {isAnyChosen ? 'Select none' : 'Select all'}
          </Button>
        )}
        {!isRollback && hasSteps && (
          <Button
            variant="default"
            leftSection={<Copy />}
            aria-label="Copy as Markdown"
            onClick={() => attempt(() => copyPlan(plan))}
          >
            Markdown
          </Button>
        )}
        <Button variant="default" leftSection={<RefreshCw />} disabled={isRunning} onClick={planAgain}>
          Plan again
        </Button>
        {hasSteps && (
          <Button
            disabled={isStale || going.size === 0 || !!fault || !!offline}
            loading={isRunning}
            // The second half of a double click could land on the next plan.
            onClick={({ detail }) => detail < 2 && void apply()}
          >
            {isRollback ? 'Roll back' : 'Publish'} {countOf(going.size, 'change')}
          </Button>
        )}
      </Group>
      {(!isRollback || isRunning) && <Outcome />}
      {offline && (
        <OfflineBanner>
          {offline.seenAt
            ? `This compares with what it held at ${new Date(offline.seenAt).toLocaleString()}.`
            : 'Until it is reached, every draft counts as new.'}
        </OfflineBanner>
      )}
      {selection.scope && selection.scope.size < steps.length && (
        <Banner tone="accent" actions={<SmallButton run={review}>Include the others</SmallButton>}>
          {selection.scope.size === 0
            ? 'What you chose has nothing left to publish. The changes below are of other drafts.'
            : 'This review is for what you chose, and what that needs. Other changes start unticked.'}
        </Banner>
      )}
      {fault && (
        <Banner tone="bad" actions={plan.problems.length > 0 && showProblems}>
          {fault}
        </Banner>
      )}
      {steps.some(({ conflict }) => conflict?.cause === 'revert' && !conflict.leftAlone) && (
        <Banner tone="bad">
          This checkout is older than what the broker holds. Pull or merge with git first, or a publish may
          revert colleagues' work.
        </Banner>
      )}
      {!fault && steps.some((step) => isBreaking(step) && !chosen.has(keyOf(step))) && (
        <Banner tone="warn">A breaking change is left out, also of the shadow run, until you tick it.</Banner>
      )}
      {warnings.length > 0 && (
        <Banner tone="warn">
          {warnings.slice(0, maxWarnings).join(' ')}
          {warnings.length > maxWarnings && ` And ${warnings.length - maxWarnings} more.`}
        </Banner>
      )}
      {hasSteps &&
        !isRollback &&
        contributed((feature) => feature.PlanPreview).map((Preview, index) => (
          <Preview key={index} planId={planId} steps={going} />
        ))}
      <div style={{ flex: 1, minHeight: 0 }}>
        {hasSteps ? (
          <Split
            label="Resize the list of changes"
            side="left"
            size={340}
            min={220}
            pane={
              <Stack h="100%" gap={0}>
                {(steps.length > 1 || listed.length === 0) && (
                  <StepFilterFields {...{ steps, listed, going, filter }} onChange={selection.setFilter} />
                )}
                <div style={{ flex: 1, minHeight: 0 }}>
                  <StepList
                    steps={listed}
                    shown={shown}
                    onShow={selection.show}
                    selection={isRollback ? undefined : selection}
                  />
                </div>
              </Stack>
            }
          >
            {shown ? (
              <StepDetail step={shown} isRollback={isRollback} />
            ) : (
              <Empty
                title="No change matches the filter"
                actions={
                  <SmallButton run={() => selection.setFilter(noFilter)}>Clear the filter</SmallButton>
                }
              />
            )}
          </Split>
        ) : (
          <Empty title={isRollback ? 'There is nothing to roll back' : 'There is nothing to publish'}>
            {isRollback
              ? 'The broker already holds what it did before that publish.'
              : `Edit a draft, and what it would change on ${broker.name} is listed here.`}
          </Empty>
        )}
      </div>
    </Stack>
  );
}
