import { detached } from '../mqtt/message';
import { quote } from '../text/wording';
import type { Budget } from './budget';
import { definitionFor, definitionsOf, nameOf, type Definitions } from './definitions';
import { metricFaults, reportFaults, type MetricFault } from './metric-checks';
import type { Metric, SparkplugPayload } from './payload';
import type { ProblemList } from './problem-list';
import type { DeviceStatus, NodeStatus, SessionProblem } from './report';
import { Sequence } from './sequence';
import type { EdgeTopic } from './topic';
import type { Unsigned } from './wire-reader';

/** The node itself, or one of its devices. */
interface Publisher {
  id: string;
  /** `unborn` is a device that owes this session a birth. `unknown` sends, but its birth was not seen. */
  state: 'unknown' | 'unborn' | 'alive' | 'dead';
  definitions?: Definitions;
  /** Its birth repeated an alias, so one that it meant to declare may be missing. */
  hasRepeatedAlias?: boolean;
  messages: number;
  /** `Sequence.lost` at its death. */
  lostBefore: number;
  /** About what it sends while dead or unborn. */
  problem?: SessionProblem;
}

export interface SessionContext {
  problems: ProblemList;
  budget: Budget;
}

export const bdSeqOf = (metrics: readonly Metric[], known?: Definitions): Metric['value'] =>
  metrics.find((metric) => nameOf(metric, definitionFor(metric, known)) === 'bdSeq')?.value;

/** The state of one edge node and its devices. Where it is not known, nothing is held against them. */
export class NodeSession {
  private readonly self: Publisher;
  private readonly devices = new Map<string, Publisher>();
  private readonly aliasOwners = new Map<Unsigned, Publisher>();
  private sequence: Sequence;
  private bdSeq: Metric['value'];
  /** How many lost messages have been taken for births. */
  private excused = 0;
  /** A death came that no birth could be compared with. */
  private seemsDead = false;
  /** Nobody listened for a while, so any birth may have been missed. */
  private isDoubted = false;

  constructor(
    private readonly group: string,
    id: string,
    private readonly context: SessionContext,
  ) {
    this.self = { id, state: 'unknown', messages: 0, lostBefore: 0 };
    this.sequence = new Sequence(context.problems);
  }

  definitionsFor({ device }: EdgeTopic): Definitions | undefined {
    return (device === undefined ? this.self : this.devices.get(device))?.definitions;
  }

  /** As if joined midway from here on. */
  forget(): void {
    this.begin('unknown');
  }

  /** Messages were missed. The names from the births still serve to read what comes. */
  interrupt(): void {
    this.sequence.restart();
    for (const each of [this.self, ...this.devices.values()])
      if (each.state === 'alive' || each.state === 'unborn') each.state = 'unknown';
    this.isDoubted = true;
  }

  /** `payload` is undefined if it could not be read, which has been reported. */
  take(
    topic: EdgeTopic,
    payload: SparkplugPayload | undefined,
    isRetained: boolean,
    wentAstray: (seq: number) => boolean,
  ): void {
    const { type } = topic;
    if (type === 'NCMD' || type === 'DCMD') {
      const target = topic.device === undefined ? this.self : this.devices.get(topic.device);
      if (target?.state === 'alive' && this.self.state !== 'dead') this.checkMetrics(topic, target, payload);
      return;
    }
    const publisher = this.publisherOf(topic);
    if (publisher) publisher.messages++;
    if (type === 'NDEATH') return payload && this.die(topic, payload);
    this.seemsDead = false;
    if (type === 'NBIRTH') {
      this.begin(payload ? 'alive' : 'unknown');
      this.bdSeq = payload && bdSeqOf(payload.metrics);
    } else if (this.self.state === 'dead') {
      if (!this.isDoubted)
        return this.reportOnce(this.self, `${type} came after the node's NDEATH, with no new NBIRTH.`);
      this.forget();
    }
    const isCurrent = this.follow(topic, payload, wentAstray);
    this.excused = Math.min(this.excused, this.sequence.lost);
    // A retained message may be from any time.
    if (isRetained) this.sequence.restart();
    if (!publisher) return;
    if (type === 'NBIRTH' || type === 'DBIRTH') this.bear(topic, publisher, payload);
    else if (!isCurrent) return;
    else if (type === 'DDEATH') Object.assign(publisher, { state: 'dead', lostBefore: this.sequence.lost });
    else this.takeData(topic, publisher, payload);
  }

  private publisherOf({ device }: EdgeTopic): Publisher | undefined {
    if (device === undefined) return this.self;
    const known = this.devices.get(device);
    if (known || !this.context.budget.claim(500 + device.length)) return known;
    const state = this.self.state === 'alive' ? 'unborn' : 'unknown';
    const added: Publisher = { id: detached(device), state, messages: 0, lostBefore: 0 };
    this.devices.set(added.id, added);
    return added;
  }

  private follow(
    { type, group, node }: EdgeTopic,
    payload: SparkplugPayload | undefined,
    wentAstray: (seq: number) => boolean,
  ): boolean {
    const seq = payload?.seq;
    if (typeof seq === 'number' && seq < 256) return this.sequence.take(seq, wentAstray);
    this.sequence.takeUnread();
    if (!payload) return true;
    const { problems } = this.context;
    if (seq === undefined)
      problems.add('malformed-payload', `The ${type} has no seq.`, [`${group}/${node} seq`]);
    else problems.add('seq-gap', `seq is ${seq}, but must wrap from 255 to 0.`, [`${group}/${node}`]);
    return true;
  }

  private reset(publisher: Publisher, state: Publisher['state']): void {
    for (const alias of publisher.definitions?.byAlias.keys() ?? [])
      if (this.aliasOwners.get(alias) === publisher) this.aliasOwners.delete(alias);
    this.context.budget.release(publisher.definitions?.weight);
    Object.assign(publisher, { state, lostBefore: 0, definitions: undefined, problem: undefined });
  }

  private begin(state: 'alive' | 'unknown'): void {
    this.sequence = new Sequence(this.context.problems);
    this.excused = 0;
    this.isDoubted = false;
    this.reset(this.self, state);
    for (const device of this.devices.values()) this.reset(device, state === 'alive' ? 'unborn' : state);
  }

  private bear(topic: EdgeTopic, publisher: Publisher, payload?: SparkplugPayload): void {
    this.reset(publisher, payload ? 'alive' : 'unknown');
    if (!payload) return;
    reportFaults(this.context.problems, topic, metricFaults(topic, payload.metrics));
    const definitions = definitionsOf(payload.metrics, this.self.definitions?.byName);
    if (!this.context.budget.claim(definitions.weight)) return;
    publisher.definitions = definitions;
    const repeated = this.claimAliases(publisher, payload.metrics);
    publisher.hasRepeatedAlias = repeated.length > 0;
    reportFaults(this.context.problems, topic, repeated);
  }

  private claimAliases(publisher: Publisher, metrics: readonly Metric[]): MetricFault[] {
    return metrics.flatMap(({ alias, name = '' }) => {
      if (alias === undefined) return [];
      const owner = this.aliasOwners.get(alias);
      if (owner?.state !== 'alive') {
        this.aliasOwners.set(alias, publisher);
        return [];
      }
      const other =
        owner === publisher
          ? 'this birth'
          : owner === this.self
            ? 'the node'
            : `the device ${quote(owner.id)}`;
      const message = `The alias ${alias} of ${quote(name)} already stands for another metric of ${other}.`;
      return { code: 'duplicate-alias', subject: `${alias}`, message };
    });
  }

  private die(topic: EdgeTopic, { metrics }: SparkplugPayload): void {
    const bdSeq = bdSeqOf(metrics, this.self.definitions);
    if (this.self.state === 'unknown') {
      this.seemsDead = true;
      this.sequence.restart();
    } else if (bdSeq === this.bdSeq || this.bdSeq === undefined) {
      this.self.state = 'dead';
    } else if (bdSeq === undefined) {
      const message = 'The NDEATH has no bdSeq, so hosts ignore it.';
      reportFaults(this.context.problems, topic, [{ code: 'malformed-payload', subject: 'bdSeq', message }]);
    }
  }

  private takeData(topic: EdgeTopic, publisher: Publisher, payload?: SparkplugPayload): void {
    if (publisher.state === 'alive' || publisher.state === 'unknown')
      return this.checkMetrics(topic, publisher, payload);
    const { lost } = this.sequence;
    // The gap is the fault, if the birth may have been in it.
    if (this.isDoubted || (!publisher.problem && lost > Math.max(publisher.lostBefore, this.excused))) {
      this.excused++;
      publisher.state = 'unknown';
    } else if (publisher.state === 'dead')
      this.reportOnce(publisher, "DDATA came after the device's DDEATH, with no new DBIRTH.");
    else this.reportOnce(publisher, "DDATA came from a device with no DBIRTH since the node's NBIRTH.");
  }

  private checkMetrics(topic: EdgeTopic, publisher: Publisher, payload?: SparkplugPayload): void {
    if (!payload || publisher.state !== 'alive') return;
    const faults = metricFaults(topic, payload.metrics, publisher.definitions);
    reportFaults(
      this.context.problems,
      topic,
      faults.filter(({ code }) => code !== 'unknown-alias' || !publisher.hasRepeatedAlias),
    );
  }

  private reportOnce(publisher: Publisher, message: string): void {
    if (publisher.problem) publisher.problem.count++;
    else
      publisher.problem = this.context.problems.add(
        publisher.state === 'dead' ? 'data-after-death' : 'missing-birth',
        message,
      );
  }

  status(): NodeStatus {
    const isUp = this.self.state !== 'dead' && !this.seemsDead;
    const statusOf = ({ state, definitions, messages }: Publisher): Omit<DeviceStatus, 'device'> => ({
      online: isUp && (state === 'alive' || state === 'unknown'),
      birthSeen: definitions !== undefined,
      metrics: definitions?.byName.size ?? 0,
      messages,
    });
    const devices = Array.from(this.devices.values(), (each) => ({ device: each.id, ...statusOf(each) }));
    return { group: this.group, node: this.self.id, ...statusOf(this.self), devices };
  }
}
