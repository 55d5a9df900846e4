import { isDeepStrictEqual } from 'node:util';
import type { BrokersState } from '../../shared/api/brokers';
import { sandboxName, takesDrafts, type Connection } from '../../shared/broker/connection';
import { Failure, messageOf } from '../../shared/failure';
import { errorDetailsOf } from '../brokers/broker-error';
import { connectionsFile, savedConnection, savedConnections } from '../brokers/connections';
import type { Link } from '../brokers/link';
import { watchPresence } from '../brokers/presence';
import { reconnectDelay } from '../brokers/retry';
import { secretsStampOf } from '../brokers/secrets';
import type { HostContext } from './context';

/** The broker that the app works with: which one is chosen, and the link to it. It comes back by itself. */
export class BrokerSession {
  chosen?: Connection;
  /** Never set for a broker that takes no drafts. */
  link?: Link;
  /** For such a broker, while it is online: how to stop watching it. */
  private leave?: () => Promise<void>;
  private sandbox?: Connection;
  private vocabulary?: BrokersState['vocabulary'];
  private failure?: unknown;
  private isConnecting = false;
  private hasStarted = false;
  /** Of the secrets with which it last tried to connect. */
  private secretsStamp?: string;
  /** Counts up whenever the link is dropped, so that an attempt that was overtaken can tell. */
  private turn = 0;
  private timer?: NodeJS.Timeout;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly context: HostContext) {
    context.onClose(() => this.drop());
  }

  state(): BrokersState {
    const { chosen, link, failure } = this;
    return {
      connections: [...(this.sandbox ? [this.sandbox] : []), ...savedConnections()],
      chosen: chosen?.name,
      link: (link ?? this.leave) ? 'online' : this.isConnecting ? 'connecting' : 'offline',
      info: link?.broker.info,
      failure: failure === undefined ? undefined : messageOf(failure),
      needsLogin: errorDetailsOf(failure).needsLogin,
      vocabulary: link && this.vocabulary,
    };
  }

  /** Tells the windows. */
  announce(): void {
    try {
      this.context.emit('brokers.changed', this.state());
    } catch (error) {
      this.report(error);
    }
  }

  /** Called when the link comes up, and when the broker tells of a change. */
  onNews(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Goes back to the broker of the last run, once. */
  start(): void {
    if (this.hasStarted) return;
    this.hasStarted = true;
    const { connections, chosen } = connectionsFile.read();
    if (this.chosen) return;
    this.chosen = connections.find(({ name }) => name === chosen);
    if (this.chosen) void this.connect();
  }

  /** Catches up with what a command, or another window, has done to the saved connections. */
  reload(): void {
    const { chosen } = this;
    try {
      if (!chosen || chosen === this.sandbox) return this.announce();
      const saved = savedConnections().find(({ name }) => name === chosen.name);
      const hasNewSecret = this.failure !== undefined && secretsStampOf(chosen.name) !== this.secretsStamp;
      if (isDeepStrictEqual(saved, chosen) && !hasNewSecret) return this.announce();
      const shouldReconnect = this.state().link !== 'offline' || this.failure !== undefined;
      this.drop();
      this.chosen = saved;
      if (shouldReconnect) void this.connect();
      else this.announce();
    } catch (error) {
      this.report(error);
    }
  }

  named(name: string): Connection {
    if (name !== sandboxName) return savedConnection(name);
    if (!this.sandbox) throw new Failure('The sandbox is not running.', 'refused');
    return this.sandbox;
  }

  async choose(name: string | undefined): Promise<void> {
    const connection = name === undefined ? undefined : this.named(name);
    this.drop();
    this.chosen = connection;
    if (connectionsFile.read().chosen !== name)
      await connectionsFile.update((content) => ({ ...content, chosen: name }));
    await this.connect();
  }

  /** A sandbox that starts is chosen. When it stops, nothing takes its place: that could be production. */
  async setSandbox(connection: Connection | undefined): Promise<void> {
    this.sandbox = connection;
    if (connection || this.chosen?.name === sandboxName) await this.choose(connection?.name);
    else this.announce();
  }

  disconnect(): void {
    this.drop();
    this.announce();
  }

  /** Goes offline if this error of that link says that the broker is gone. */
  notice(link: Link, error: unknown): void {
    const { isUnreachable, needsLogin } = errorDetailsOf(error);
    if ((isUnreachable || needsLogin) && link === this.link) this.fail(error, 1);
  }

  private report(error: unknown): void {
    this.context.emit('system.failure', { message: messageOf(error) });
  }

  private drop(): void {
    this.turn++;
    clearTimeout(this.timer);
    void this.link?.broker.close();
    void this.leave?.();
    this.link = this.leave = this.failure = undefined;
    this.isConnecting = false;
  }

  private fail(error: unknown, attempt: number): void {
    this.drop();
    this.failure = error;
    if (!errorDetailsOf(error).needsLogin)
      this.timer = setTimeout(() => void this.connect(attempt), reconnectDelay(attempt)).unref();
    this.announce();
  }

  private async watch(connection: Connection, turn: number): Promise<void> {
    const leave = await watchPresence(connection, (error) => {
      if (leave === this.leave) this.fail(error, 1);
    });
    if (turn !== this.turn) return leave();
    this.drop();
    this.leave = leave;
    this.announce();
  }

  /** `attempt` counts Sluice's own attempts to come back, which the window does not show. */
  private async connect(attempt = 0): Promise<void> {
    const { chosen } = this;
    const turn = ++this.turn;
    this.isConnecting = chosen !== undefined && attempt === 0;
    this.announce();
    if (!chosen) return;
    try {
      this.secretsStamp = secretsStampOf(chosen.name);
      if (!takesDrafts(chosen)) return await this.watch(chosen, turn);
      // Loading HTTP would hold up the window's start.
      const { openLink } = await import('../brokers/link');
      const link = await openLink(chosen, {
        via: 'app',
        isRetry: attempt > 0,
        onAuditFailure: (message) => this.report(message),
      });
      // The built-in lists serve if these cannot be had.
      const vocabulary = await link.broker.vocabulary?.().catch(() => undefined);
      if (turn !== this.turn) return await link.broker.close();
      this.drop();
      this.link = link;
      this.vocabulary = vocabulary;
      const tell = (): void => this.listeners.forEach((listener) => listener());
      link.broker.watch?.(tell);
      this.announce();
      tell();
    } catch (error) {
      if (turn === this.turn) this.fail(error, attempt + 1);
    }
  }
}
