import { isDeepStrictEqual } from 'node:util';
import type { MessageQuery, ShadowKind, TopicQuery } from '../../shared/api/traffic';
import type { BrokerState } from '../../shared/broker/broker-state';
import type { CaptureSource } from '../../shared/capture/source';
import type { BrokerInfo } from '../../shared/dialects';
import { Failure } from '../../shared/failure';
import type { Message } from '../../shared/mqtt/message';
import { policySetOfBroker, type ShadowInput } from '../../shared/shadow/input';
import { metricTableOf } from '../../shared/sparkplug/metric-table';
import type { Received } from '../../shared/traffic/message';
import type { Coverage } from '../../shared/traffic/topic-tree';
import type { FileChange } from '../../shared/workspace/files';
import { policySetOf, type PolicySet } from '../../shared/workspace/policy-set';
import { applyChanges, emptyWorkspace } from '../../shared/workspace/workspace';
import { serveThread } from '../workers/thread';
import { coverageOf } from './buffer/coverage';
import { createReader, type Reader } from './buffer/reader';
import { TrafficBuffer } from './buffer/traffic';
import { captureFeed, liveFeed } from './shadow/feeds';
import { startShadowRun, type ShadowRun } from './shadow/run';
import { CaptureCheck, progressOf } from './sparkplug-sessions';

/** The traffic's own worker, so that a flood of messages holds up neither the window nor the checks. */

let workspace = emptyWorkspace;
let published: { brokerState: BrokerState; set: PolicySet } | undefined;
let traffic = new TrafficBuffer();
let lastReader: Reader | undefined;
let coverage: Coverage | undefined;
let captureCheck: CaptureCheck | undefined;
const shadows = new Map<ShadowKind, { run: ShadowRun; basis: unknown }>();

/** The drafts' schemas come first. The broker's serve for topics that the drafts know nothing of. */
const sets = (): PolicySet[] => [policySetOf(workspace), ...(published ? [published.set] : [])];
const reader = (): Reader => (lastReader ??= createReader(sets()));

function stopShadow(kind: ShadowKind): void {
  shadows.get(kind)?.run.stop();
  shadows.delete(kind);
}

const jobs = {
  update(changes: FileChange[]): void {
    workspace = applyChanges(workspace, changes);
    lastReader = coverage = undefined;
  },
  usePublished(info: BrokerInfo, brokerState: BrokerState): void {
    if (isDeepStrictEqual(brokerState, published?.brokerState)) return;
    published = { brokerState, set: policySetOfBroker(info, brokerState) };
    lastReader = coverage = undefined;
  },
  take: (messages: Received[]) => traffic.add(messages),
  clear(): void {
    stopShadow('live');
    traffic = new TrafficBuffer();
  },
  topics: (query: TopicQuery) => traffic.topics(query, (coverage ??= coverageOf(sets()))),
  messages: (query: MessageQuery) => traffic.messages(query, reader()),
  message: (number: number) => traffic.message(number, reader()),
  inferSchema: (filter: string) => traffic.infer(filter),
  read: (messages: Message[]) => reader()(messages),
  startShadow(input: ShadowInput, capture?: CaptureSource): void {
    const kind = capture === undefined ? 'live' : 'capture';
    const drafts = policySetOf(workspace);
    const basis = input.broker ? input : [input, drafts];
    if (kind === 'live' && isDeepStrictEqual(basis, shadows.get(kind)?.basis)) return;
    stopShadow(kind);
    const feed = capture ? captureFeed(capture) : liveFeed(traffic.history);
    shadows.set(kind, { run: startShadowRun(input, drafts, feed), basis });
  },
  /** With `isWhole`, it answers at once and lists every offender. */
  async shadowProgress(kind: ShadowKind, isWhole = false) {
    const run = shadows.get(kind)?.run;
    if (!run) throw new Failure('This shadow run has ended.', 'refused');
    return run.progress(isWhole).catch((error: unknown) => {
      if (shadows.get(kind)?.run === run) stopShadow(kind);
      throw error;
    });
  },
  stopShadow,
  interrupt: () => traffic.sessions.interrupt(),
  liveSessions: () => progressOf(traffic.sessions),
  checkCapture(source?: CaptureSource): void {
    captureCheck?.stop();
    captureCheck = source && new CaptureCheck(source);
  },
  captureSessions() {
    if (!captureCheck) throw new Failure('This check has ended.', 'refused');
    return captureCheck.progress();
  },
  metrics(message: Pick<Message, 'topic' | 'payload'>) {
    const birth = captureCheck?.checker.birthFor(message.topic) ?? traffic.sessions.birthFor(message.topic);
    return metricTableOf(message, birth) ?? null;
  },
};

export type TrafficJobs = typeof jobs;

serveThread(jobs);
