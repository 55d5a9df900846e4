import type { JsonObject } from '../../json/value';
import type { Message } from '../../mqtt/message';
import type { EventType } from '../events';
import type { ArgumentDescription } from '../functions/function';

/** What describes one behavior model: the state machine that a behavior policy runs for each client. */

export type StateType = 'INITIAL' | 'INTERMEDIATE' | 'SUCCESS' | 'FAILED';

export interface State {
  name: string;
  type: StateType;
  help: string;
}

/** What a model knows of a connection before the event at hand. */
export interface History {
  publishCount: number;
  lastPublish?: Message;
  statesSeen: readonly string[];
}

export interface Situation {
  history: History;
  /** The message, if the event is a publish. */
  message?: Message;
  modelArguments: JsonObject;
}

export interface Transition {
  from: string;
  event: EventType;
  to: string;
  /** Of the transitions that leave a state on an event, the first whose guard holds is taken. */
  guard?: { label: string; holds(situation: Situation): boolean };
  /** Set where the transition is Sluice's guess. */
  assumption?: 'duplicate-topic' | 'quota-transitions';
}

export interface BehaviorModel {
  id: string;
  title: string;
  help: string;
  arguments: readonly ArgumentDescription[];
  states: readonly State[];
  transitions: readonly Transition[];
  /** Why a broker would refuse these arguments together. */
  argumentsFault?(modelArguments: JsonObject): string | undefined;
}

export const initial: State = { name: 'Initial', type: 'INITIAL', help: 'The client has not connected yet.' };
export const connected: State = { name: 'Connected', type: 'INTERMEDIATE', help: 'The client is connected.' };
export const disconnected: State = {
  name: 'Disconnected',
  type: 'SUCCESS',
  help: 'The client left in good order.',
};
export const violated: State = {
  name: 'Violated',
  type: 'FAILED',
  help: 'The client broke the rule. Nothing happens to it unless a step acts.',
};

export const connecting: Transition = { from: 'Initial', event: 'connect', to: 'Connected' };

/** The filters that `fromState` and `toState` accept beside state names. */
export const stateFilters = ['Any.*', 'Any.Success', 'Any.Failed'] as const;

export function stateMatches(model: BehaviorModel, filter: string, stateName: string): boolean {
  if (filter === stateName || filter === 'Any.*') return true;
  const wanted = filter === 'Any.Success' ? 'SUCCESS' : filter === 'Any.Failed' ? 'FAILED' : undefined;
  return model.states.some((state) => state.name === stateName && state.type === wanted);
}

/** The model's transitions that an `onTransitions` entry covers. */
export function transitionsBetween(model: BehaviorModel, fromState: string, toState: string): Transition[] {
  return model.transitions.filter(
    ({ from, to }) => stateMatches(model, fromState, from) && stateMatches(model, toState, to),
  );
}
