import {
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace as contexts,
  type Context,
  type HrTime,
  type Span as SdkSpan,
} from '@opentelemetry/api';
import type { RecentTrace } from '../../../shared/api/sandbox-tracing';
import type { Trace } from '../../../shared/engine/trace';
import type { Message, UserProperty } from '../../../shared/mqtt/message';
import { deliverySpan, spansOf, type Span } from '../../../shared/traces/spans';
import { formatTraceparent, traceparentName } from '../../../shared/tracing/traceparent';
import { clock } from '../../simulation/simulator';
import type { DeliveryOutcome } from '../delivery-outcome';

/** One traced message, from its arrival to its deliveries. */
export interface MessageTrace {
  /** Records what the policies did. `route` sends the message on, within the span of its receipt. */
  record(trace: Trace, route: () => void): void;
  /** Starts the span of one delivery. `message` has that delivery's QoS and retain flag. */
  leg(clientId: string, message: Message): DeliverySpan;
}

export interface DeliverySpan {
  /** With this delivery's `traceparent`, if the subscriber is to get it. */
  userProperties: readonly UserProperty[];
  end(fate: DeliveryOutcome): void;
}

/** What a message trace needs of the tracer. */
export interface Recorder {
  start(span: Span, kind: SpanKind, startTime: HrTime, parent: Context): SdkSpan;
  propagatesTo(topic: string, clientId: string): boolean;
  remember(trace: RecentTrace): void;
}

const kinds = { consumer: SpanKind.CONSUMER, internal: SpanKind.INTERNAL, producer: SpanKind.PRODUCER };

const failures: Record<DeliveryOutcome, string | undefined> = {
  sent: undefined,
  queueFull: "The client's queue was full.",
  expired: 'The message expired.',
  tooLarge: 'The message was too large for the client.',
  offline: 'The client was offline.',
};

/** The waterfall shows no more deliveries than this. All are exported. */
const maxShownSpans = 200;

// As a plain number, the SDK would guess which clock a time is from, and shift it.
// It is cut to whole microseconds, since the Zipkin exporter passes fractions on and collectors refuse them.
const hrTime = (milliseconds: number): HrTime => [
  Math.floor(milliseconds / 1000),
  Math.floor((milliseconds % 1000) * 1000) * 1000,
];

function finish(live: SdkSpan, { error, end }: Span): void {
  if (error) live.setStatus({ code: SpanStatusCode.ERROR, message: error });
  live.end(hrTime(end));
}

/** The new context takes the place of the publisher's, and all else keeps its order. */
function withContext(properties: readonly UserProperty[], live: SdkSpan): UserProperty[] {
  const own = { name: traceparentName, value: formatTraceparent({ ...live.spanContext(), sampled: true }) };
  const at = properties.findIndex(({ name }) => name === traceparentName);
  const others = properties.filter(({ name }) => name !== traceparentName);
  return others.toSpliced(at === -1 ? others.length : at, 0, own);
}

export function startMessageTrace(recorder: Recorder, parent: Context): MessageTrace {
  const arrivedAt = clock();
  let routedAt = arrivedAt;
  let context = parent;
  let shown: Span[] = [];

  const start = (span: Span, under: Context): SdkSpan =>
    recorder.start(span, kinds[span.kind], hrTime(span.start), under);

  function replay(spans: readonly Span[], under: Context): void {
    for (const span of spans) {
      const live = start(span, under);
      if (span.children.length > 0) replay(span.children, contexts.setSpan(ROOT_CONTEXT, live));
      finish(live, span);
    }
  }

  return {
    record(trace, route) {
      const root = spansOf(trace, { start: arrivedAt, end: arrivedAt });
      const live = start(root, parent);
      const ids = live.spanContext();
      context = contexts.setSpanContext(ROOT_CONTEXT, ids);
      replay(root.children, context);
      shown = root.children;
      routedAt = clock();
      route();
      root.end = clock();
      finish(live, root);
      const { event, outcome } = trace;
      recorder.remember({
        traceId: ids.traceId,
        spanId: ids.spanId,
        time: arrivedAt,
        milliseconds: root.end - arrivedAt,
        topic: event.message?.topic ?? '',
        clientId: event.clientId,
        outcome,
        root,
      });
    },
    leg(clientId, message) {
      // From when it was routed, so that the span shows the wait in the client's queue.
      const span = deliverySpan(clientId, message, { start: routedAt, end: routedAt });
      const live = start(span, context);
      const { topic, userProperties } = message;
      return {
        userProperties: recorder.propagatesTo(topic, clientId)
          ? withContext(userProperties, live)
          : userProperties,
        end(fate) {
          span.end = clock();
          if (failures[fate]) span.error = failures[fate];
          finish(live, span);
          if (shown.length < maxShownSpans) shown.push(span);
        },
      };
    },
  };
}
