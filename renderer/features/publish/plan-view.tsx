import { Button, Group, Stack, Text } from '@mantine/core';
import { Copy, RefreshCw } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ShownPlan } from '../../../shared/api/publish';
import { keyOf } from '../../../shared/broker/broker-state';
import { needsTick, selectionFault, withDependencies } from '../../../shared/publish/select';
import { isBreaking, stepKeys, type Step } from '../../../shared/publish/step';
import { countOf } from '../../../shared/text/wording';
import { contributed } from '../../frame/feature';
import { closeTabs, openPage, showPanel } from '../../frame/layout';
import { api } from '../../host/link';
import { Banner } from '../../ui/banner';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import { Split } from '../../ui/split';
import { chosenConnection, OfflineBanner, UnverifiedTag, useBrokers } from '../brokers';
import { isChosen, isInScope, type Choices } from './choices';
import { copyPlan } from './copy-markdown';
import { Outcome } from './outcome';
import classes from './publish.module.css';
import { StepDetail } from './step-detail';
import { StepList } from './step-list';
import { planAgain, track, usePublish } from './store';

const maxWarnings = 4;

export function PlanView({ plan, isStale }: { plan: ShownPlan; isStale: boolean }): ReactNode {
  const { steps, broker, offline, undoes, planId } = plan;
  const isRollback = undoes !== undefined;
  const isRunning = usePublish(({ progress }) => progress !== undefined);
  const outcome = usePublish((state) => state.outcome);
  // The outcome above them may say the same.
  const warnings = plan.warnings.filter(
    (each) => typeof outcome !== 'object' || !outcome.remains.includes(each),
  );
  const connection = useBrokers(chosenConnection);
  const [choices, setChoices] = useState<Choices>(new Map());
  const [shownKey, setShownKey] = useState<string>();
  const scope = usePublish((state) => (isRollback ? undefined : state.scope));
  const [scopeOfChoices, setScopeOfChoices] = useState(scope);
  if (scope !== scopeOfChoices) {
    setScopeOfChoices(scope);
    setChoices(new Map());
    setShownKey(undefined);
  }
  const inScope = steps.filter((step) => isInScope(step, scope));
  const shown = steps.find((step) => keyOf(step) === shownKey) ?? inScope[0] ?? steps[0];
  const { chosen, going, fault } = useMemo(() => {
    const chosen = new Set(stepKeys(steps.filter((step) => isRollback || isChosen(step, choices, scope))));
    return {
      chosen,
      going: new Set(stepKeys(withDependencies(steps, chosen))),
      fault: selectionFault(plan, chosen, needsTick),
    };
  }, [plan, steps, isRollback, choices, scope]);

  const choose = (some: readonly Step[], isChosen: boolean): void =>
    setChoices(new Map([...choices, ...some.map((step) => [keyOf(step), { step, isChosen }] as const)]));
  const toggle = (key: string): void =>
    choose(
      steps.filter((step) => keyOf(step) === key),
      !chosen.has(key),
    );

  function selectAll(): void {
    setChoices(new Map());
    usePublish.setState({ scope: undefined });
  }

  async function apply(): Promise<void> {
    await track(() => api.publish.apply({ planId, chosen: [...chosen] }));
    setChoices(new Map());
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
          <Button variant="default" onClick={() => (chosen.size > 0 ? choose(steps, false) : selectAll())}>
            {chosen.size > 0 ? 'Select none' : 'Select all'}
          </Button>
        )}
        {!isRollback && shown && (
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
        {shown && (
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
      {scope && inScope.length < steps.length && (
        <Banner
          tone="accent"
          actions={
            <Button size="compact-xs" variant="default" flex="none" onClick={selectAll}>
              Include the others
            </Button>
          }
        >
          {inScope.length === 0
            ? 'What you chose has nothing to publish. The changes below are of other drafts.'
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
      {shown &&
        !isRollback &&
        contributed((feature) => feature.PlanPreview).map((Preview, index) => (
          <Preview key={index} planId={planId} steps={going} />
        ))}
      <div style={{ flex: 1, minHeight: 0 }}>
        {shown ? (
          <Split
            label="Resize the list of changes"
            side="left"
            size={340}
            min={220}
            pane={
              <StepList
                steps={steps}
                shown={shown}
                onShow={setShownKey}
                selection={isRollback ? undefined : { chosen, going, toggle }}
              />
            }
          >
            <StepDetail step={shown} isRollback={isRollback} />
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
