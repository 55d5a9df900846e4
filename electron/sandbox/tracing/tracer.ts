import { ROOT_CONTEXT, trace as contexts, TraceFlags, type Context } from '@opentelemetry/api';
import { TraceState } from '@opentelemetry/core';
import type { RecentTrace, TracingStatus } from '../../../shared/api/sandbox-tracing';
import type { Message } from '../../../shared/mqtt/message';
import { quote } from '../../../shared/text/wording';
import { deciderFor } from '../../../shared/traces/decision';
import type { Scope } from '../../../shared/tracing/broker';
import { traceparentOf, type Traceparent } from '../../../shared/tracing/traceparent';
import { guarded, TooSlow } from '../../workers/watchdog';
import type { Monitor } from '../monitor';
import { startMessageTrace, type MessageTrace, type Recorder } from './message-trace';
import { openPipeline, type Pipeline } from './pipeline';
import type { TracingPlan } from './plan';

const maxRecent = 200;

type Applies = (topic: string, clientId: string) => boolean;

function contextOf({ traceId, spanId }: Traceparent, { userProperties }: Message): Context {
  const state = userProperties.flatMap(({ name, value }) => (name === 'tracestate' ? value : [])).join(',');
  const traceState = state ? new TraceState(state) : undefined;
  return contexts.setSpanContext(ROOT_CONTEXT, {
    traceId,
    spanId,
    traceState,
    traceFlags: TraceFlags.SAMPLED,
    isRemote: true,
  });
}

/** Decides which messages are traced, and keeps the latest. It is loaded when tracing is first switched on. */
export class Tracer {
  private rules?: { tracesAll: boolean; usesContext: boolean; samples: Applies; propagates: Applies };
  private pipeline?: Pipeline & { key: string };
  private readonly recent: RecentTrace[] = [];
  private spansStarted = 0;

  constructor(private readonly monitor: Monitor) {}

  /** Without a plan, tracing is off. Calls must not overlap. */
  async obey(plan: TracingPlan | undefined): Promise<void> {
    const key = JSON.stringify([plan?.extension, plan?.allowed]);
    const former = this.pipeline;
    if (former?.key !== key) {
      this.pipeline = plan && { ...(await openPipeline(plan, this.monitor)), key };
      void former?.close();
    }
    const usesContext = !!plan?.extension.propagators.includes('tracecontext');
    this.rules = plan && {
      tracesAll: plan.tracesAll,
      usesContext,
      samples: this.appliesBy(plan.broker.sampling),
      propagates: usesContext ? this.appliesBy(plan.broker.propagation) : () => false,
    };
    if (former) this.monitor.log('INFO', plan ? 'New tracing settings are loaded.' : 'Tracing is off.');
  }

  /** Undefined for a message that is not sampled. */
  follow(clientId: string, message: Message): MessageTrace | undefined {
    const { rules, pipeline } = this;
    if (!rules || !pipeline) return undefined;
    const parent = rules.usesContext ? traceparentOf(message.userProperties) : undefined;
    if (!rules.tracesAll && !(parent?.sampled ?? rules.samples(message.topic, clientId))) return undefined;
    const recorder: Recorder = {
      start: ({ name, attributes }, kind, startTime, under) => {
        this.spansStarted++;
        // A queued message may outlast the settings that it arrived under.
        return (this.pipeline ?? pipeline).tracer.startSpan(name, { kind, attributes, startTime }, under);
      },
      propagatesTo: (topic, subscriberId) => this.rules?.propagates(topic, subscriberId) ?? false,
      remember: (trace) => void (this.recent.push(trace) > 2 * maxRecent && this.recent.splice(0, maxRecent)),
    };
    return startMessageTrace(recorder, parent ? contextOf(parent, message) : ROOT_CONTEXT);
  }

  status(): Pick<TracingStatus, 'spansStarted' | 'exporters' | 'traces'> {
    const traces = this.recent.slice(-maxRecent).map(({ root, ...summary }) => summary);
    return {
      spansStarted: this.spansStarted,
      exporters: this.pipeline?.exporters ?? [],
      traces: traces.reverse(),
    };
  }

  /** By the id of its first span, or the latest message of a trace by that trace's id. */
  find(id: string): RecentTrace | undefined {
    return this.recent.findLast(({ spanId, traceId }) => spanId === id || traceId === id);
  }

  close(): Promise<void> | undefined {
    return this.pipeline?.close();
  }

  private appliesBy(scope: Scope): Applies {
    if (!scope.enabled) return () => false;
    const decide = deciderFor(scope, guarded);
    return (topic, clientId) => {
      try {
        return decide(topic, clientId).traced;
      } catch (error) {
        if (!(error instanceof TooSlow)) throw error;
        this.monitor.warnOnce(
          `A pattern in tracing.xml ran past its time limit on ${quote(clientId)}, and counts as no match.`,
        );
        return false;
      }
    };
  }
}
