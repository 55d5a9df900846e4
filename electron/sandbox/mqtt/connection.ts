import { randomUUID } from 'node:crypto';
import type { Duplex } from 'node:stream';
import type { ClientEvent, Trace } from '../../../shared/engine/trace';
import { messageOf } from '../../../shared/failure';
import { quote } from '../../../shared/text/wording';
import type { Source } from '../enforcer';
import type { Origin } from '../listeners';
import { ProtocolError, codes, protocolError } from '../wire/codes';
import type { Connect, Disconnect, Inbound } from '../wire/packets';
import { Wire } from '../wire/wire';
import type { Broker } from './broker';
import { disconnectWith, type Client, type Ending } from './client';
import { accept, admit, refuse } from './handshake';
import { Inbox } from './inbox';
import { keepAliveOf } from './keep-alive';
import { limits } from './limits';
import type { Peer } from './peer';
import { watchSilence, type SilenceTimer } from './silence';
import { subscribe, unsubscribe } from './subscribe';

/** One client's connection. What it sends takes effect in order, and so does its end. */
export class Connection implements Source, Client {
  clientId = '';
  isCutOff = false;
  login?: Client['login'];
  readonly wire: Wire;
  private accepted?: { peer: Peer; inbox: Inbox };
  /** What arrives between CONNECT and its answer. */
  private early?: (() => void)[];
  private silence?: SilenceTimer;
  private backlogBytes = 0;
  private hasClaimedId = false;
  private isLeaving = false;
  private isOver = false;
  /** Lets in the connection that takes this one over. */
  private makeWay?: () => void;

  constructor(
    stream: Duplex,
    readonly origin: Origin,
    private readonly broker: Broker,
  ) {
    this.wire = new Wire(stream, broker.settings.maxPacketBytes, {
      packet: (packet) => this.receive(packet),
      heard: (byteCount) => this.heard(byteCount),
      fault: (error) => this.leave(this.endingOf(error)),
      drained: () => this.isOver || this.accepted?.peer.session.outbox.pump(),
      closed: () => this.leave({ kind: 'lost' }),
    });
    this.expectWithin(limits.connectSeconds, 'No CONNECT came');
  }

  cutOff(ending: Ending): void {
    this.isCutOff = true;
    this.finish(ending);
    this.leave(ending);
  }

  giveWay(): Promise<void> {
    this.leave(disconnectWith(codes.takenOver, 'Another connection has come with the same client id.'));
    return new Promise((resolve) => (this.makeWay = resolve));
  }

  /** Ends it after all that it has sent so far. */
  private leave(ending: Ending): void {
    const { broker, clientId } = this;
    this.wire.stopListening();
    if (this.early) return void this.early.push(() => this.leave(ending));
    if (this.isLeaving) return;
    this.isLeaving = true;
    if (!this.hasClaimedId) return this.finish(ending);
    broker.enforcer.ask(this, { type: 'close', clientId }, () => {
      this.finish(ending);
      if (broker.connections.get(clientId) === this) broker.connections.delete(clientId);
      this.makeWay?.();
    });
  }

  private finish({ kind, code, reason, withoutWill }: Ending): void {
    const { broker, wire } = this;
    if (this.isOver) return;
    this.isOver = true;
    this.silence?.stop();
    const session = this.accepted?.peer.session;
    if (code !== undefined && !session) refuse(wire, code, reason);
    else if (code !== undefined && wire.version === 5)
      wire.send({ cmd: 'disconnect', reasonCode: code }, reason);
    wire.close();
    if (session || code !== undefined)
      broker.monitor.event(this.clientId, session ? kind : 'refused', reason);
    if (!session) return;
    broker.online.delete(this.clientId);
    if (withoutWill) session.will = undefined;
    broker.sessions.suspend(session);
  }

  private endingOf(error: unknown): Ending {
    if (error instanceof ProtocolError) return disconnectWith(error.code, error.message);
    this.broker.monitor.log(
      'ERROR',
      `The sandbox failed on a packet of ${quote(this.clientId)}: ${messageOf(error)}`,
    );
    return disconnectWith(codes.internalError, messageOf(error));
  }

  private expectWithin(seconds: number, what: string): void {
    this.silence = watchSilence(seconds, () => {
      if (!this.wire.isPaused)
        this.leave(disconnectWith(codes.keepAliveTimeout, `${what} within ${seconds} s.`));
    });
  }

  private heard(byteCount: number): void {
    if (this.early) return this.wire.pause();
    if (!this.accepted || this.isLeaving) return;
    this.silence?.heard();
    if ((this.backlogBytes += byteCount) < limits.backlogBytes) return;
    this.wire.pause();
    this.inTurn(() => {
      this.backlogBytes = 0;
      this.silence?.heard();
      this.wire.resume();
    });
  }

  private ask(event: ClientEvent, then: (trace: Trace) => void): void {
    this.broker.enforcer.ask(this, event, (trace) => {
      if (this.isOver) return;
      try {
        then(trace);
      } catch (error) {
        this.cutOff(this.endingOf(error));
      }
      if (trace.outcome === 'disconnected')
        this.cutOff(disconnectWith(codes.refused, trace.reason ?? 'A policy disconnected this client.'));
    });
  }

  private inTurn(work: () => void): void {
    this.broker.enforcer.inTurn(this, () => this.isOver || work());
  }

  private receive(packet: Inbound): void {
    if (packet.cmd === 'connect') return void this.connect(packet);
    if (this.early) return void this.early.push(() => this.receive(packet));
    if (!this.accepted || this.isLeaving) return;
    const { peer, inbox } = this.accepted;
    switch (packet.cmd) {
      case 'publish':
        return inbox.publish(packet);
      case 'pubrel':
        return inbox.release(packet.messageId);
      case 'subscribe':
        return subscribe(peer, packet);
      case 'unsubscribe':
        return unsubscribe(peer, packet);
      case 'pingreq':
        return this.inTurn(() => this.wire.send({ cmd: 'pingresp' }));
      case 'disconnect':
        return this.disconnect(peer, packet);
      default:
        return peer.session.outbox.acknowledge(packet);
    }
  }

  private async connect(packet: Connect): Promise<void> {
    const { broker, wire } = this;
    const clientId = (this.clientId = packet.clientId || `client-${randomUUID()}`);
    const early: (() => void)[] = (this.early = []);
    wire.wishes = packet.properties;
    this.silence?.stop();
    try {
      const grant = await admit(broker, wire, packet, clientId);
      await this.claimId();
      const { outcome, reason } = await new Promise<Trace>((resolve) =>
        broker.enforcer.ask(this, { type: 'connect', clientId }, resolve),
      );
      if (outcome !== 'delivered')
        throw new ProtocolError(codes.refused, reason ?? 'A policy refused this client.');
      const session = accept(broker, wire, packet, clientId, grant);
      const peer = {
        clientId,
        broker,
        wire,
        session,
        grant,
        ask: this.ask.bind(this),
        inTurn: this.inTurn.bind(this),
      };
      const { cleanStart, username } = packet;
      const keepAlive = keepAliveOf(wire, packet, broker.settings.maxKeepAlive);
      this.accepted = { peer, inbox: new Inbox(peer) };
      this.login = { cleanStart, keepAlive, username, time: Date.now() };
      broker.online.set(clientId, this);
      if (keepAlive > 0) this.expectWithin(keepAlive * 1.5, 'Nothing came');
      this.early = undefined;
      wire.resume();
      for (const work of early) work();
    } catch (error) {
      this.early = undefined;
      this.leave(this.endingOf(error));
    }
  }

  /** Waits until the former connection of this client id, if any, is gone. */
  private claimId(): Promise<void> | undefined {
    const former = this.broker.connections.get(this.clientId);
    this.broker.connections.set(this.clientId, this);
    this.hasClaimedId = true;
    return former?.giveWay();
  }

  private disconnect({ session }: Peer, { reasonCode, properties }: Disconnect): void {
    const { sessionExpiryInterval = session.expirySeconds, reasonString } = properties;
    if (session.expirySeconds === 0 && sessionExpiryInterval > 0)
      throw protocolError('a session that ends with its connection cannot be given an expiry later');
    session.expirySeconds = sessionExpiryInterval;
    this.ask({ type: 'disconnect', clientId: this.clientId }, () => undefined);
    this.leave({ kind: 'disconnected', reason: reasonString, withoutWill: reasonCode === codes.success });
  }
}
