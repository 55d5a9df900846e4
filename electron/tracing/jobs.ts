import type { Decisions, SampledShare, TracingQuestion } from '../../shared/api/tracing';
import type { CaptureSource } from '../../shared/capture/source';
import { checkTracingFile } from '../../shared/check/tracing';
import { Failure } from '../../shared/failure';
import { topicFault } from '../../shared/mqtt/topic';
import { quote } from '../../shared/text/wording';
import { deciderFor, decideSampling } from '../../shared/traces/decision';
import { readBrokerSettings, type BrokerSettings } from '../../shared/tracing/broker';
import { parseTraceparent, traceparentOf } from '../../shared/tracing/traceparent';
import type { Workspace } from '../../shared/workspace/workspace';
import { readCapture } from '../capture/read-capture';
import { guarded, timeLimit } from '../workers/watchdog';

/** "Would this be traced?" It runs users' patterns, so it belongs in the worker. */

export interface TracingJobs {
  decideTracing(question: TracingQuestion): Decisions;
  sampledShare(key: string, source: CaptureSource): Promise<SampledShare>;
}

/** A broker does not load a file with errors, so no answer is given from one. */
function settingsOf({ drafts }: Workspace, key: string): BrokerSettings {
  const draft = drafts.get(key);
  if (draft?.kind !== 'tracing') throw new Failure(`There is no ${key}. Import one, or add it in the app.`);
  const error = checkTracingFile(draft.xml).find(({ severity }) => severity === 'error');
  if (error) throw new Failure(`Fix line ${error.line} of ${key} first. ${error.message}`, 'refused');
  if (draft.xml.role !== 'broker')
    throw new Failure(`${key} has no sampling rules: its root is not <tracing>.`);
  return readBrokerSettings(draft.xml);
}

function decide(
  { sampling, propagation }: BrokerSettings,
  { topic, clientId, traceparent }: TracingQuestion,
): Decisions {
  const fault = topicFault(topic);
  if (fault) throw new Failure(`The topic ${quote(topic)} is not valid: ${fault}.`);
  const parent = traceparent ? parseTraceparent(traceparent) : undefined;
  if (traceparent && !parent)
    throw new Failure(
      `${quote(traceparent)} is not a traceparent, such as 00-<32 hex digits>-<16 hex digits>-01.`,
    );
  return {
    sampling: decideSampling(deciderFor(sampling, guarded), topic, clientId, parent),
    propagation: deciderFor(propagation, guarded)(topic, clientId),
  };
}

async function shareOf({ sampling }: BrokerSettings, source: CaptureSource): Promise<SampledShare> {
  const share = { total: 0, sampled: 0, malformed: 0, notes: [] as string[] };
  const decisions = new Map<unknown, SampledShare['decisions'][number]>();
  // One watchdog serves a whole batch of lines, as one for each client would cost more than the rest.
  const decider = deciderFor(sampling, (work) => work());
  const batches = readCapture(source, {
    skip: () => share.malformed++,
    note: (text) => share.notes.push(text),
  });
  for await (const events of batches) {
    guarded(() => {
      for (let index = 0; index < events.length; index++) {
        const { message, clientId = '' } = events.at(index) ?? {};
        if (!message) continue;
        const decision = decideSampling(
          decider,
          message.topic,
          clientId,
          traceparentOf(message.userProperties),
        );
        const key = decision.rule ?? `${decision.because} ${decision.traced}`;
        const counted = decisions.get(key) ?? { ...decision, count: 0 };
        decisions.set(key, counted);
        counted.count++;
        share.total++;
        if (decision.traced) share.sampled++;
      }
    }, 2 * timeLimit());
  }
  return { ...share, decisions: [...decisions.values()].sort((a, b) => b.count - a.count) };
}

export const tracingJobs = (current: () => Workspace): TracingJobs => ({
  decideTracing: (question) => decide(settingsOf(current(), question.key), question),
  sampledShare: async (key, source) => shareOf(settingsOf(current(), key), source),
});
