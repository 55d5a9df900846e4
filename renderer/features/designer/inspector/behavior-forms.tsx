import { Anchor, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { toPointer } from '../../../../shared/json/pointer';
import { stateFilters, transitionsBetween } from '../../../../shared/policy/behavior/model';
import { behaviorModels, modelOf } from '../../../../shared/policy/behavior/table';
import { newSchemaUse } from '../../../../shared/policy/edits/new-items';
import {
  retargetReaction,
  setModel,
  triggersBetween,
  type TransitionMatch,
} from '../../../../shared/policy/edits/reactions';
import { allTriggers, triggers } from '../../../../shared/policy/events';
import type { BehaviorPolicy, Reaction, TransitionRule } from '../../../../shared/policy/policy';
import { describeState, describeStates, describeTrigger } from '../canvas/node-label';
import { useDesign } from '../design';
import { change } from '../gestures';
import { select } from '../store';
import { ArgumentFields, withCurrent } from './argument-fields';
import { Field, useBinding } from './field';
import { SchemaField } from './reference-field';
import { Help } from './step-form';
import { TextField } from './text-field';
import { TryClient } from './try-client';

function PayloadSchema({ of }: { of: 'publish' | 'will' }): ReactNode {
  const { value, set } = useBinding(['deserialization', of]);
  if (value)
    return (
      <SchemaField
        path={['deserialization', of, 'schema']}
        label={`Schema of ${of} payloads`}
        onRemove={() => set(undefined)}
      />
    );
  return (
    <Anchor component="button" size="xs" ta="left" onClick={() => set({ schema: newSchemaUse('') })}>
      Decode {of} payloads with a schema
    </Anchor>
  );
}

export function ClientsForm({ policy }: { policy: BehaviorPolicy }): ReactNode {
  return (
    <>
      <Help>The policy follows each client whose id matches.</Help>
      <TextField
        path={['matching', 'clientIdRegex']}
        label="Client id pattern"
        help="A Java regular expression that must match the whole id, such as sensor-.*"
      />
      <TryClient regex={policy.clientIdRegex} />
      <PayloadSchema of="publish" />
      <PayloadSchema of="will" />
    </>
  );
}

export function ModelForm({ policy: { modelId } }: { policy: BehaviorPolicy }): ReactNode {
  const { draftKey } = useDesign();
  const binding = useBinding(['behavior', 'id']);
  const model = modelOf(modelId);
  const ids = withCurrent(
    behaviorModels.map(({ id }) => id),
    modelId,
  );
  return (
    <>
      <Field binding={binding} label="Model" help={model?.help}>
        <NativeSelect
          aria-label="Model"
          value={modelId}
          error={binding.invalid}
          data={ids.map((id) => ({ value: id, label: modelOf(id)?.title ?? id }))}
          onChange={({ currentTarget: { value } }) => {
            const picked = modelOf(value);
            if (picked) change(draftKey, 'change model', (draft) => setModel(draft, picked));
          }}
        />
      </Field>
      <ArgumentFields path={['behavior', 'arguments']} described={model?.arguments ?? []} />
    </>
  );
}

/** Each list offers only what the model can do, given the choices above it. */
export function ReactionForm({ rule, reaction }: { rule: TransitionRule; reaction?: Reaction }): ReactNode {
  const { draftKey, policy } = useDesign();
  const model = policy.kind === 'behavior' ? modelOf(policy.modelId) : undefined;
  const { fromState, toState } = rule;
  const trigger = reaction?.trigger ?? 'any';
  const path = reaction?.path.slice(0, -1) ?? rule.path;
  const states = [...(model?.states.map(({ name }) => name) ?? []), ...stateFilters];
  const eventsOf = (from: string, to: string): TransitionMatch['trigger'][] =>
    model ? triggersBetween(model, from, to) : [...allTriggers];
  const targetsOf = (from: string): string[] => states.filter((to) => eventsOf(from, to).length > 0);
  const bindings = {
    from: useBinding([...rule.path, 'fromState']),
    to: useBinding([...rule.path, 'toState']),
  };

  function retarget(from: string, to: string, on: string): void {
    const pickAllowed = <T extends string>(choices: T[], wanted: string): T | undefined =>
      choices.find((each) => each === wanted) ?? choices[0];
    const target = pickAllowed(targetsOf(from), to) ?? to;
    const occasion = {
      fromState: from,
      toState: target,
      trigger: pickAllowed(eventsOf(from, target), on) ?? trigger,
    };
    const moved = change(draftKey, 'change transition', (draft) => retargetReaction(draft, path, occasion));
    if (moved) select(draftKey, toPointer(moved));
  }

  const named = (names: string[], current: string): { value: string; label: string }[] =>
    withCurrent(names, current).map((value) => ({ value, label: describeState(value) }));
  const covered = (model ? transitionsBetween(model, fromState, toState) : []).filter(
    ({ event }) => trigger === 'any' || event === trigger,
  );
  return (
    <>
      <Field binding={bindings.from} label="From state">
        <NativeSelect
          aria-label="From state"
          value={fromState}
          data={named(
            states.filter((from) => targetsOf(from).length > 0),
            fromState,
          )}
          onChange={(event) => retarget(event.currentTarget.value, toState, trigger)}
        />
      </Field>
      <Field binding={bindings.to} label="To state">
        <NativeSelect
          aria-label="To state"
          value={toState}
          data={named(targetsOf(fromState), toState)}
          onChange={(event) => retarget(fromState, event.currentTarget.value, trigger)}
        />
      </Field>
      <NativeSelect
        label="Event"
        value={trigger}
        data={allTriggers
          .filter((each) => each === trigger || eventsOf(fromState, toState).includes(each))
          .map((value) => ({ value, label: triggers[value].title }))}
        onChange={(event) => retarget(fromState, toState, event.currentTarget.value)}
      />
      <div>
        {covered.length > 0 && <h3 className="eyebrow">Runs on</h3>}
        {covered.map(({ from, to, event, guard }, index) => (
          <Help key={index}>
            {describeStates({ fromState: from, toState: to })} {describeTrigger(event)}
            {guard && `, ${guard.label}`}
          </Help>
        ))}
      </div>
    </>
  );
}
