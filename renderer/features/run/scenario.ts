import { z } from 'zod';
import { create } from 'zustand';
import { derived } from '../../../shared/derived';
import { defaultClientId, writeEvent, type EventJson } from '../../../shared/engine/event';
import type { ClientEvent } from '../../../shared/engine/trace';
import { exampleTopic, filterFault } from '../../../shared/mqtt/topic';
import { exampleClientId } from '../../../shared/policy/client-regex';
import { eventTypes } from '../../../shared/policy/events';
import type { BehaviorPolicy, Policy } from '../../../shared/policy/policy';
import { findDraft } from '../../../shared/workspace/workspace';
import { usagesOf } from '../../../shared/workspace/usage';
import { activeDraftKey, showPanel, useLayout } from '../../frame/layout';
import { remember } from '../../workspace/remembered';
import { currentWorkspace, filledWorkspace, onWorkspaceSwitch } from '../../workspace/store';

/** What is typed into the Run panel. Each policy has its own events. */

const eventForm = z.object({
  event: z.enum(eventTypes).default('publish'),
  clientId: z.string().default(defaultClientId),
  /** Until one is typed, the topic follows the policy's filter and the payload its schema. */
  topic: z.string().optional(),
  payload: z.string().optional(),
  base64: z.boolean().default(false),
  qos: z.number().default(0),
  retain: z.boolean().default(false),
  userProperties: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
  timestamp: z.union([z.number(), z.string()]).optional(),
});
export type EventForm = z.infer<typeof eventForm>;

export const newEvent = (fields: Partial<EventForm> = {}): EventForm => eventForm.parse(fields);

const persisted = z.object({ byPolicy: z.record(z.string(), z.array(eventForm).min(1)).default({}) });

interface Scenarios extends z.infer<typeof persisted> {
  /** The policy that was last in front. It stays while its schema or script is edited. */
  policyKey: string;
  /** Events from elsewhere, such as a test. They stay, whichever policy is opened, until they are dismissed. */
  visiting?: { title: string; events: EventForm[] };
  selected: number;
}

export const useScenarios = create<Scenarios>(() => ({ byPolicy: {}, policyKey: '', selected: 0 }));

/** The policy to try with a draft in front: that draft, or one that uses it. Otherwise the last one stays. */
function policyFor(key: string | undefined, last: string): string {
  const workspace = currentWorkspace();
  const draft = workspace.drafts.get(key ?? '');
  if (key?.startsWith('policies/')) return key;
  if (draft?.kind !== 'schema' && draft?.kind !== 'script') return last;
  const users = usagesOf(workspace, draft).flatMap(({ user }) => (user.kind === 'policy' ? user.key : []));
  return users.includes(last) ? last : (users[0] ?? last);
}

export function followPolicies(): void {
  remember('run', useScenarios, persisted);
  onWorkspaceSwitch(() => {
    const policyKey = policyFor(activeDraftKey(useLayout.getState()), '');
    useScenarios.setState({ policyKey, visiting: undefined, selected: 0 });
  });
  useLayout.subscribe((layout) => {
    const last = useScenarios.getState().policyKey;
    const key = policyFor(activeDraftKey(layout), last);
    if (key === last) return;
    useScenarios.setState(({ visiting, selected }) => ({
      policyKey: key,
      selected: visiting ? selected : 0,
    }));
  });
}

const oneMessage = [newEvent()];
const oneVisit = derived(({ clientIdRegex }: BehaviorPolicy) => {
  const clientId = exampleClientId(clientIdRegex) || defaultClientId;
  return (['connect', 'publish', 'publish', 'publish', 'close'] as const).map((event) =>
    newEvent({ event, clientId }),
  );
});

export function eventsOf({ visiting, byPolicy, policyKey }: Scenarios): EventForm[] {
  const draft = filledWorkspace().drafts.get(policyKey);
  const policy = draft?.kind === 'policy' ? draft.policy : undefined;
  return (
    visiting?.events ?? byPolicy[policyKey] ?? (policy?.kind === 'behavior' ? oneVisit(policy) : oneMessage)
  );
}

export function setEvents(change: (events: EventForm[]) => EventForm[], selected?: number): void {
  useScenarios.setState((state) => {
    const events = change(eventsOf(state));
    const place = state.visiting
      ? { visiting: { ...state.visiting, events } }
      : { byPolicy: { ...state.byPolicy, [state.policyKey]: events } };
    return { ...place, selected: Math.max(0, Math.min(selected ?? state.selected, events.length - 1)) };
  });
}

export function changeSelected(fields: Partial<EventForm>): void {
  const { selected } = useScenarios.getState();
  setEvents((events) => events.map((event, index) => (index === selected ? { ...event, ...fields } : event)));
}

export const topicFor = (policy: Policy | undefined): string =>
  policy?.kind === 'data' && !filterFault(policy.topicFilter)
    ? exampleTopic(policy.topicFilter)
    : 'example/topic';

export function toEventJson({ event, topic, payload = '', base64, ...rest }: EventForm): EventJson {
  if (event !== 'publish') return { event, clientId: rest.clientId, timestamp: rest.timestamp };
  return { ...rest, topic, ...(base64 ? { payloadBase64: payload } : { payload }) };
}

/** Shows events from elsewhere in the Run panel. `title` says where they come from. */
export function openInRun(title: string, events: readonly ClientEvent[], selected = events.length - 1): void {
  const forms = events
    .map(writeEvent)
    .map(({ payloadBase64, payload = payloadBase64, ...rest }) =>
      newEvent({ ...rest, payload, base64: payloadBase64 !== undefined }),
    );
  if (forms.length > 0) useScenarios.setState({ visiting: { title, events: forms }, selected });
  showPanel('run');
}

/** Shows a policy's own events in the Run panel, whatever is in front. */
export function runPolicy(policyId: string): void {
  const policyKey = findDraft(filledWorkspace(), 'policy', policyId)?.key;
  if (policyKey) useScenarios.setState({ policyKey, visiting: undefined, selected: 0 });
  showPanel('run');
}

export function moveScenario(from: string, to: string): void {
  useScenarios.setState(({ byPolicy: { [from]: events, ...others }, policyKey }) => ({
    byPolicy: events ? { ...others, [to]: events } : others,
    policyKey: policyKey === from ? to : policyKey,
  }));
}
