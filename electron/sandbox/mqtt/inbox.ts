import { payloadText } from '../../../shared/mqtt/message';
import { topicFault } from '../../../shared/mqtt/topic';
import { countOf, quote } from '../../../shared/text/wording';
import type { Permissions } from '../users';
import { ProtocolError, codes, protocolError } from '../wire/codes';
import type { Envelope, Publish } from '../wire/packets';
import { limits } from './limits';
import type { Peer } from './peer';

/** Why a message or a will is refused before any policy sees it. Throws if it breaks the protocol. */
export function refusalOf({ message, properties }: Envelope, grant: Permissions): ProtocolError | undefined {
  const { topic, payload } = message;
  const fault = topicFault(topic);
  if (fault) throw new ProtocolError(codes.badTopic, `The topic ${quote(topic)} is not valid: ${fault}.`);
  if (!grant.mayPublish(topic))
    return new ProtocolError(codes.notAuthorized, `This user may not publish to ${quote(topic)}.`);
  if (properties.payloadFormatIndicator && payloadText(payload) === undefined)
    return new ProtocolError(codes.badPayloadFormat, 'The payload is marked as UTF-8, but it is not.');
  return undefined;
}

/** Takes one connection's messages, and answers each once the policies have judged it. */
export class Inbox {
  private readonly aliases = new Map<number, string>();
  /** The packet ids that count against the broker's receive maximum. */
  private readonly open = new Set<number>();

  constructor(private readonly peer: Peer) {}

  publish(packet: Publish): void {
    const { peer } = this;
    const { broker, session } = peer;
    this.resolveAlias(packet);
    const { message, messageId } = packet;
    const refusal = refusalOf(packet, peer.grant);
    if (message.qos === 2 && (this.open.has(messageId) || session.unreleased.has(messageId)))
      return peer.inTurn(() =>
        this.answer(packet, session.unreleased.has(messageId) ? codes.success : codes.refused),
      );
    if (message.qos > 0) this.count(messageId);
    if (refusal) {
      broker.monitor.refused(session.id, refusal.message);
      // MQTT 3 has no way to say no but to close the connection.
      if (peer.wire.version !== 5) throw refusal;
      return peer.inTurn(() => this.answer(packet, refusal.code, refusal.message));
    }
    broker.publish(peer, packet, (trace, isHeard) => {
      const accepted = isHeard ? codes.success : codes.noSubscriber;
      if (trace.outcome !== 'disconnected')
        this.answer(packet, trace.outcome === 'delivered' ? accepted : codes.refused, trace.reason);
    });
  }

  release(messageId: number): void {
    const { session, wire } = this.peer;
    this.peer.inTurn(() => {
      this.open.delete(messageId);
      session.unreleased.delete(messageId);
      // An unknown id is a repeat after a lost PUBCOMP. Told so, mqtt.js reports a delivered message as failed.
      wire.send({ cmd: 'pubcomp', messageId, reasonCode: codes.success });
    });
  }

  private count(messageId: number): void {
    const { receiveMaximum } = this.peer.broker.settings;
    if (this.open.add(messageId).size > receiveMaximum && this.peer.wire.version === 5)
      throw new ProtocolError(
        codes.receiveMaximum,
        `At most ${countOf(receiveMaximum, 'message')} may await an answer.`,
      );
  }

  private answer({ message: { qos }, messageId }: Publish, reasonCode: number, reason?: string | null): void {
    if (qos === 0) return;
    const { session, wire } = this.peer;
    // An MQTT 3 client cannot tell a refusal, and goes on to PUBREL.
    if (qos === 2 && (reasonCode < codes.refused || wire.version !== 5)) session.unreleased.add(messageId);
    else this.open.delete(messageId);
    wire.send({ cmd: qos === 1 ? 'puback' : 'pubrec', messageId, reasonCode }, reason);
  }

  private resolveAlias(packet: Publish): void {
    const { topicAlias } = packet.properties;
    if (topicAlias === undefined) return;
    if (topicAlias === 0 || topicAlias > limits.topicAliases)
      throw new ProtocolError(codes.badAlias, `A topic alias must be from 1 to ${limits.topicAliases}.`);
    const topic = packet.message.topic || this.aliases.get(topicAlias);
    if (topic === undefined) throw protocolError(`the topic alias ${topicAlias} has not been set`);
    this.aliases.set(topicAlias, topic);
    packet.message = { ...packet.message, topic };
  }
}
