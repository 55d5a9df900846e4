import { detached, type Message, type Payload } from '../mqtt/message';
import { Budget, maxStateMegabytes } from './budget';
import { decodePayload } from './decode';
import type { Definitions } from './definitions';
import { readHostState, type HostState } from './host-state';
import { bdSeqOf, NodeSession } from './node-session';
import { maxProblems, ProblemList } from './problem-list';
import type { SessionReport } from './report';
import { readTopic, type EdgeTopic } from './topic';
import { PayloadError } from './wire-reader';

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Follows the Sparkplug sessions in a stream of messages. docs/sparkplug.md has the rules. */
export class SessionChecker {
  private messages = 0;
  private readonly problems = new ProblemList();
  private readonly nodes = new Map<string, { session: NodeSession; lastMessage: number }>();
  private readonly hosts = new Map<string, HostState>();
  /** For each seq, the last message that had it on a malformed topic. */
  private readonly strays = new Map<number, number>();

  constructor(private readonly budget = new Budget()) {}

  /** Takes any message. Returns the birth by which its metrics are read, if that is known. */
  add(
    { topic, payload, retain }: Pick<Message, 'topic' | 'payload' | 'retain'>,
    line?: number,
  ): Definitions | undefined {
    const read = readTopic(topic);
    if (!read) return undefined;
    this.problems.at(topic, line);
    if (read.kind === 'state') {
      this.takeState(read.host, read.isLegacy, payload);
      return undefined;
    }
    this.messages++;
    const decoded = decodePayload(payload);
    if (read.kind === 'malformed') {
      this.problems.add('malformed-topic', `This is no Sparkplug topic: ${read.fault}.`, [topic]);
      if (decoded instanceof PayloadError) return undefined;
      this.strays.set(Number(decoded.seq ?? -1) % 256, this.messages);
      if (bdSeqOf(decoded.metrics) !== undefined)
        this.nodes.get(`${read.group}/${read.node}`)?.session.forget();
      return undefined;
    }
    const isUnread = decoded instanceof PayloadError;
    if (isUnread) {
      const code = decoded.isPastLimit ? 'payload-too-large' : 'malformed-payload';
      this.problems.add(code, `The payload cannot be read: ${decoded.message}.`, [topic]);
    }
    const node = this.nodeOf(read);
    if (!node) return undefined;
    const { session, lastMessage } = node;
    session.take(
      read,
      isUnread ? undefined : decoded,
      retain,
      (seq) => (this.strays.get(seq) ?? 0) > lastMessage,
    );
    if (!read.type.endsWith('CMD') && read.type !== 'NDEATH') node.lastMessage = this.messages;
    return session.definitionsFor(read);
  }

  /** The newest birth of the node or device that the topic names. */
  birthFor(topic: string): Definitions | undefined {
    const read = readTopic(topic);
    return read?.kind === 'edge'
      ? this.nodes.get(`${read.group}/${read.node}`)?.session.definitionsFor(read)
      : undefined;
  }

  /** Call it when nobody has listened for a while, so that what was missed is not held against the nodes. */
  interrupt(): void {
    for (const { session } of this.nodes.values()) session.interrupt();
  }

  private nodeOf({
    type,
    group,
    node,
  }: EdgeTopic): { session: NodeSession; lastMessage: number } | undefined {
    const key = `${group}/${node}`;
    const known = this.nodes.get(key);
    // A command does not show that its node exists.
    if (known || type.endsWith('CMD') || !this.budget.claim(2000 + 2 * key.length)) return known;
    const { problems, budget } = this;
    const added = {
      session: new NodeSession(detached(group), detached(node), { problems, budget }),
      lastMessage: 0,
    };
    this.nodes.set(detached(key), added);
    return added;
  }

  private takeState(host: string, isLegacy: boolean, payload: Payload): void {
    const state = readHostState(payload, isLegacy);
    // Outside the namespace, STATE/… may be anyone's topic. An empty payload clears a retained one.
    if (!state && (isLegacy || payload.length === 0)) return;
    this.messages++;
    if (!state) {
      const message = 'A STATE payload must be JSON, such as {"online":true,"timestamp":1767225600000}.';
      this.problems.add('malformed-payload', message, [`STATE ${host}`]);
      return;
    }
    const before = this.hosts.get(host);
    if ((state.timestamp ?? Infinity) < (before?.timestamp ?? 0)) return;
    if (before || this.budget.claim(200 + host.length)) this.hosts.set(detached(host), state);
  }

  report(): SessionReport {
    const nodes = Array.from(this.nodes.values(), ({ session }) => session.status());
    nodes.sort((a, b) => byName(a.group, b.group) || byName(a.node, b.node));
    for (const { devices } of nodes) devices.sort((a, b) => byName(a.device, b.device));
    const notes: string[] = [];
    if (this.budget.wasExceeded)
      notes.push(
        `The limit of ${maxStateMegabytes} MB for ids and births was reached. Further nodes, devices and births were not followed.`,
      );
    if (this.problems.isFull)
      notes.push(
        `There are more problems than are listed. The limit is ${maxProblems.toLocaleString('en-US')}.`,
      );
    const hosts = Array.from(this.hosts, ([host, { online }]) => ({ host, online }));
    return { messages: this.messages, nodes, hosts, problems: this.problems.list(), notes };
  }
}
