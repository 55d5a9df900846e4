import { useCallback, useEffect, useMemo } from 'react';
import type { RunAnswer } from '../../../shared/api/engine';
import type { EventJson } from '../../../shared/engine/event';
import type { Policy } from '../../../shared/policy/policy';
import { api, useLink } from '../../host/link';
import { useAnswer, type Answer } from '../../host/use-answer';
import { flush } from '../../workspace/autosave';
import { useDraft, useWorkspace } from '../../workspace/store';
import { useCurrentTrace } from './current';
import { eventsOf, toEventJson, topicFor, useScenarios, type EventForm } from './scenario';

export interface RunState extends Answer<RunAnswer> {
  policy?: Policy;
  /** With what was not typed filled in. */
  forms: EventForm[];
  events: EventJson[];
  selected: number;
}

export const runEvents = async (events: EventJson[]): Promise<RunAnswer> => {
  await flush();
  return api.engine.run({ events: events, encode: true });
};

/** Runs the panel's events, and again whenever they or any draft change. */
export function useRun(): RunState {
  const workspace = useWorkspace((state) => state.workspace);
  const link = useLink(({ state }) => state);
  const scenarios = useScenarios();
  const draft = useDraft(scenarios.policyKey);
  const policy = draft?.kind === 'policy' ? draft.policy : undefined;
  const typed = eventsOf(scenarios);
  const topic = topicFor(policy);
  const untyped = typed.find(({ event, payload }) => event === 'publish' && payload === undefined);
  const sampleTopic = untyped && (untyped.topic ?? topic);

  const { value: sample, pending } = useAnswer(
    useCallback(async () => {
      if (sampleTopic === undefined || workspace.drafts.size === 0) return '{}';
      await flush();
      const made = await api.engine
        .makeSample({ topic: sampleTopic, valid: true, seed: 1 })
        .catch(() => undefined);
      return made && 'payload' in made ? made.payload : '{}';
    }, [sampleTopic, workspace]),
    150,
  );
  const waits = untyped !== undefined && pending;

  const forms = useMemo(
    () =>
      typed.map((form) => ({ ...form, topic: form.topic ?? topic, payload: form.payload ?? sample ?? '' })),
    [typed, topic, sample],
  );
  const events = useMemo(() => forms.map(toEventJson), [forms]);
  const answer = useAnswer(
    // A promise that never settles leaves the last answer in place.
    useCallback(
      () => (waits || link !== 'up' || !workspace ? new Promise<never>(() => undefined) : runEvents(events)),
      [events, waits, link, workspace],
    ),
    60,
  );

  const selected = Math.min(scenarios.selected, forms.length - 1);
  const trace = answer.value?.traces[selected];
  useEffect(() => {
    useCurrentTrace.setState({ trace });
    return () => useCurrentTrace.setState({ trace: undefined });
  }, [trace]);
  return { ...answer, policy, forms, events, selected };
}
