import type { Trace } from '../../../shared/engine/trace';
import type { Tone } from '../../ui/tag';

/** What became of an event, in a word. */
export function outcomeOf({ event, outcome, published, policies }: Trace): { word: string; tone: Tone } {
  if (outcome === 'undecided') return { word: 'Undecided', tone: 'warn' };
  if (outcome !== 'delivered')
    return { word: outcome === 'dropped' ? 'Dropped' : 'Disconnected', tone: 'bad' };
  const atFault = policies.some((policy) =>
    policy.kind === 'data' ? !policy.valid : policy.state === 'Violated',
  );
  const isMoved = published[0]?.topic !== event.message?.topic;
  return {
    word: !event.message ? 'Accepted' : isMoved ? 'Redirected' : 'Delivered',
    tone: atFault ? 'warn' : 'good',
  };
}
