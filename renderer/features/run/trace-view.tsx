import { ChevronRight, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { assumptions, type AssumptionId } from '../../../shared/engine/assumptions';
import type { Trace } from '../../../shared/engine/trace';
import { samePayload } from '../../../shared/mqtt/message';
import { isEdgeTopic } from '../../../shared/sparkplug/topic';
import { countOf } from '../../../shared/text/wording';
import { spansOf } from '../../../shared/traces/spans';
import classes from '../../ui/result.module.css';
import { Tag } from '../../ui/tag';
import { Waterfall } from '../../ui/waterfall';
import { MessageMetrics } from '../sparkplug';
import { MessageView } from './message-view';
import { outcomeOf } from './outcome';
import { PolicyView } from './policy-view';

function explain({ event, outcome, reason, policies }: Trace): string {
  if (outcome === 'disconnected') return "The client's connection is closed.";
  if (outcome === 'undecided') return 'Sluice cannot tell what a broker would do with it.';
  if (outcome === 'dropped') return reason ?? 'No subscriber gets it.';
  if (policies.length === 0)
    return event.message
      ? 'No policy matches, so it passes unchecked.'
      : 'No behavior policy matches this client.';
  const last = policies.findLast(({ kind }) => kind === 'data');
  const isStopped = policies.some(({ steps }) => steps.some(({ ending }) => ending));
  return last && !isStopped && policies.some((policy) => policy.kind === 'data' && !policy.valid)
    ? 'It is invalid, but no step stops it.'
    : '';
}

export function Warning({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className={classes.line}>
      <TriangleAlert color="var(--warn)" />
      <span>{children}</span>
    </div>
  );
}

export function Assumptions({ ids }: { ids: readonly AssumptionId[] }): ReactNode {
  if (ids.length === 0) return null;
  return (
    <details className="dimmed">
      <summary className={classes.line}>
        <ChevronRight /> Relies on {countOf(ids.length, 'assumption')} about the broker
      </summary>
      <div className={classes.inside}>
        {ids.map((id) => (
          <div key={id}>{assumptions[id]}</div>
        ))}
      </div>
    </details>
  );
}

/** All that one event did. `note` goes under the outcome. */
export function TraceView({ trace, note }: { trace: Trace; note?: ReactNode }): ReactNode {
  const { word, tone } = outcomeOf(trace);
  const { message: sent } = trace.event;
  const { received } = trace;
  return (
    <>
      <div className={classes.line} role="status">
        <Tag tone={tone}>{word}</Tag>
        <span>{explain(trace)}</span>
      </div>
      {note}
      {trace.warnings.map((warning) => (
        <Warning key={warning}>{warning}</Warning>
      ))}
      {trace.policies.map((policy, index) => (
        <PolicyView key={index} policy={policy} />
      ))}
      {sent && isEdgeTopic(sent.topic) && <MessageMetrics message={sent} />}
      {received?.reading &&
        !trace.published.some(({ payload }) => samePayload(payload, received.payload)) && (
          <MessageView title="Received" message={received} />
        )}
      {trace.published.slice(0, 50).map((message, index) => (
        <MessageView key={index} title="Published" message={message} />
      ))}
      {trace.published.length > 50 && (
        <div className="dimmed">and {countOf(trace.published.length - 50, 'more message')}</div>
      )}
      {trace.counts.length > 0 && (
        <div className="dimmed">
          Counters:{' '}
          {trace.counts
            .map(({ metricName, amount }) => `${metricName} ${amount < 0 ? '' : '+'}${amount}`)
            .join(', ')}
        </div>
      )}
      {trace.time && (
        <details>
          <summary className={`${classes.line} dimmed`}>
            <ChevronRight /> Waterfall
          </summary>
          <Waterfall root={spansOf(trace)} />
        </details>
      )}
      <Assumptions ids={trace.assumptions} />
    </>
  );
}
