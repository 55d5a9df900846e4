import { useMemo, useState } from 'react';
import type { ShownPlan } from '../../../shared/api/publish';
import { keyOf } from '../../../shared/broker/broker-state';
import { needsTick, selectionFault, withDependencies } from '../../../shared/publish/select';
import { stepKeys, type Step } from '../../../shared/publish/step';
import { isChosen, isInScope, type Choices } from './choices';
import { filterSteps, noFilter, type StepFilter } from './step-filter';
import { usePublish } from './store';

interface Selection {
  chosen: ReadonlySet<string>;
  /** The chosen steps and what they need. */
  going: ReadonlySet<string>;
  /** Why they cannot be published. */
  fault?: string;
  /** The steps that the review was opened for, if not for all. */
  scope?: ReadonlySet<Step>;
  filter: StepFilter;
  listed: readonly Step[];
  shown?: Step;
  show: (key: string) => void;
  setFilter: (filter: StepFilter) => void;
  toggle: (key: string) => void;
  /** It never ticks what needs a tick of its own. */
  chooseListed: (isChosen: boolean) => void;
  reset: () => void;
}

/** Which steps of a plan are ticked, listed and shown. */
export function useSelection(plan: ShownPlan): Selection {
  const { steps } = plan;
  const isRollback = plan.undoes !== undefined;
  const scope = usePublish((state) => (isRollback ? undefined : state.scope));
  const [choices, setChoices] = useState<Choices>(new Map());
  const [filter, setFilter] = useState(noFilter);
  const [shownKey, show] = useState<string>();
  const [scopeOfChoices, setScopeOfChoices] = useState(scope);

  function reset(): void {
    setChoices(new Map());
    setFilter(noFilter);
  }
  if (scope !== scopeOfChoices) {
    setScopeOfChoices(scope);
    reset();
    show(undefined);
  }

  const ticks = useMemo(() => {
    const chosen = new Set(stepKeys(steps.filter((step) => isRollback || isChosen(step, choices, scope))));
    return {
      chosen,
      going: new Set(stepKeys(withDependencies(steps, chosen))),
      fault: selectionFault(plan, chosen, needsTick),
      scope: scope && new Set(steps.filter((step) => isInScope(step, scope))),
    };
  }, [plan, steps, isRollback, choices, scope]);
  const listed = useMemo(() => filterSteps(steps, filter), [steps, filter]);

  const choose = (some: readonly Step[], isChosen: boolean): void =>
    setChoices(new Map([...choices, ...some.map((step) => [keyOf(step), { step, isChosen }] as const)]));

  return {
    ...ticks,
    ...{ filter, listed, show, setFilter, reset },
    shown:
      listed.find((step) => keyOf(step) === shownKey) ??
      listed.find((step) => isInScope(step, scope)) ??
      listed[0],
    toggle: (key) =>
      choose(
        steps.filter((step) => keyOf(step) === key),
        !ticks.chosen.has(key),
      ),
    chooseListed: (isChosen) =>
      choose(isChosen ? listed.filter((step) => !needsTick(step) && !step.obstacle) : listed, isChosen),
  };
}
