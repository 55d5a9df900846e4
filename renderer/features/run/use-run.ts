import { useEffect, useMemo } from 'react';
import type { RunAnswer } from '../../../shared/api/engine';
import type { EventJson } from '../../../shared/engine/event';
import type { Policy } from '../../../shared/policy/policy';
import { identityOf } from '../../host/identity';
import { api, useLink } from '../../host/link';
import { useLatestQuery, type LatestQuery } from '../../host/use-latest-query';
import { flush } from '../../workspace/autosave';
import { useFilledWorkspace } from '../../workspace/store';
import { useCurrentTrace } from './current';
import { eventsOf, toEventJson, topicFor, useScenarios, type EventForm } from './scenario';

export interface RunState extends LatestQuery<RunAnswer> {
  policy?: Policy;
  /** With what was not typed filled in. */
  forms: EventForm[];
  events: EventJson[];
  selected: number;
}

export const runEvents = async (events: EventJson[]): Promise<RunAnswer> => {
  await flush();
  return api.engine.run({ events, encode: true, read: true });
};

/** Runs the panel's events, and again whenever they or any draft change. */
export function useRun(): RunState {
  const workspace = useFilledWorkspace();
  const link = useLink(({ state }) => state);
  const scenarios = useScenarios();
  const draft = workspace.drafts.get(scenarios.policyKey);
  const policy = draft?.kind === 'policy' ? draft.policy : undefined;
  const typed = eventsOf(scenarios);
  const topic = topicFor(policy);
  const untyped = typed.find(({ event, payload }) => event === 'publish' && payload === undefined);
  const sampleTopic = untyped && (untyped.topic ?? topic);

  const { data: sample, isPending } = useLatestQuery(
    {
      queryKey: ['engine', 'makeSample', sampleTopic, identityOf(workspace)],
      queryFn: async () => {
        if (sampleTopic === undefined || workspace.drafts.size === 0) return '{}';
        await flush();
        const made = await api.engine
          .makeSample({ topic: sampleTopic, valid: true, seed: 1 })
          .catch(() => undefined);
        return made && 'payload' in made ? made.payload : '{}';
      },
    },
    150,
  );
  const enabled = link === 'up' && !(untyped && isPending);

  const forms = useMemo(
    () =>
      typed.map((form) => ({ ...form, topic: form.topic ?? topic, payload: form.payload ?? sample ?? '' })),
    [typed, topic, sample],
  );
  const events = useMemo(() => forms.map(toEventJson), [forms]);
  const run = useLatestQuery(
    {
      queryKey: ['engine', 'run', identityOf(events), identityOf(workspace), enabled],
      queryFn: () => runEvents(events),
      enabled,
    },
    60,
  );

  const selected = Math.min(scenarios.selected, forms.length - 1);
  const trace = run.data?.traces[selected];
  const traces = run.data?.traces;
  useEffect(() => {
    useCurrentTrace.setState({ trace, traces });
    return () => useCurrentTrace.setState({ trace: undefined, traces: undefined });
  }, [trace, traces]);
  return { ...run, policy, forms, events, selected };
}
