import { once } from 'node:events';
import type { Recorded, TrafficState } from '../../shared/api/traffic';
import type { Failure } from '../../shared/failure';
import type { Received } from '../../shared/traffic/message';
import type { ClientConfig } from '../brokers/client-config';
import type { MqttSession } from '../brokers/mqtt-session';
import { listen, type SubscriptionRequest } from '../messaging/listen';
import { openCapture } from './captures';
import { createOutbox } from './outbox';
import { createRecorder, type Recorder } from './recorder';

interface Ports {
  /** Hands messages to the worker that keeps them. */
  keep(batch: Received[]): Promise<void>;
  /** Messages may have been missed since the last one. */
  onInterrupted?(): void;
  onRecorded?(result: Recorded & { path: string }): void;
  onFailure?(failure: Failure): void;
}

/** The app's subscription. It counts and records on the main thread, so that a slow schema cannot cost a capture a line. */
export class Watch {
  private round = 0;
  private received = 0;
  /** How many had been received at moments of the last second or so. */
  private marks: { time: number; received: number }[] = [];
  private watching?: TrafficState['watching'];
  private session?: MqttSession;
  /** Counts up with each start and stop, so that an attempt that was overtaken can tell. */
  private turn = 0;
  private recording?: { path: string; recorder: Recorder; close(): Promise<unknown> };
  private readonly outbox;

  constructor(private readonly ports: Ports) {
    this.outbox = createOutbox((batch) => ports.keep(batch));
  }

  state(): TrafficState {
    const { round, watching, received, recording } = this;
    const time = Date.now();
    this.marks = [...this.marks.filter((mark) => time - mark.time < 2100), { time, received }];
    const [since = { time, received }] = this.marks;
    return {
      round,
      revision: this.outbox.batches,
      watching,
      received,
      perSecond:
        watching && time > since.time
          ? Math.round((1000 * (received - since.received)) / (time - since.time))
          : 0,
      skipped: this.outbox.skipped,
      recording: recording && { path: recording.path, ...recording.recorder.counts },
    };
  }

  async subscribe(pendingConfig: Promise<ClientConfig>, interest: SubscriptionRequest): Promise<void> {
    const turn = ++this.turn;
    const isCurrent = (): boolean => turn === this.turn;
    void this.session?.close();
    this.session = this.watching = undefined;
    const clientConfig = await pendingConfig;
    if (this.received > 0) this.ports.onInterrupted?.();
    const about = { broker: clientConfig.connection.name, filters: [...interest.filters] };
    try {
      const session = await listen(clientConfig, interest, {
        onMessage: (message) => isCurrent() && this.take(message),
        onState: (state) => {
          if (!isCurrent()) return;
          if (state.link !== 'online') this.ports.onInterrupted?.();
          this.watching = { ...state, ...about };
        },
      });
      if (isCurrent()) this.session = session;
      else await session.close();
    } catch (error) {
      if (!isCurrent()) return;
      await this.stop();
      throw error;
    }
  }

  private take(message: Received): void {
    this.received++;
    this.recording?.recorder.add(message);
    this.outbox.add(message);
  }

  async stop(): Promise<void> {
    this.turn++;
    const { session } = this;
    this.session = this.watching = undefined;
    await Promise.all([session?.close(), this.stopRecording()]);
  }

  drained(): Promise<void> {
    return this.outbox.drained();
  }

  clear(): void {
    this.round++;
    this.received = 0;
    this.marks = [];
    this.outbox.clear();
  }

  async record(path: string): Promise<void> {
    const file = await openCapture(path);
    const closed = once(file, 'close').catch(() => undefined);
    const recorder = createRecorder(file, path, (failure) => {
      this.ports.onFailure?.(failure);
      void this.stopRecording();
    });
    const stopping = this.stopRecording();
    this.recording = { path, recorder, close: () => (file.end(), closed) };
    await stopping;
  }

  async stopRecording(): Promise<void> {
    const { recording } = this;
    if (!recording) return;
    this.recording = undefined;
    await recording.recorder.finish();
    await recording.close();
    this.ports.onRecorded?.({ path: recording.path, ...recording.recorder.counts });
  }
}
