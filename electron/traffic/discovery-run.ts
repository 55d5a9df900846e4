import { setTimeout as sleep } from 'node:timers/promises';
import type { DiscoveryProgress } from '../../shared/api/discovery';
import type { CaptureSource } from '../../shared/capture/source';
import type { Choices, Findings } from '../../shared/discovery/findings';
import { countOf } from '../../shared/text/wording';
import type { ClientConfig } from '../brokers/client-config';
import type { DiscoveryJobs } from '../discovery/session';
import { startThread } from '../workers/thread';
import { Watch } from './watch';

const progressMilliseconds = 300;
/** A window that was closed or reloaded must not leave a subscription behind. */
const abandonedMilliseconds = 60_000;

/** Feeds a discovery's worker. It subscribes by itself, so it sees every message whatever the Traffic panel does. */
export class DiscoveryRun {
  private readonly thread = startThread<DiscoveryJobs>('discovery.js');
  private readonly watch = new Watch({ keep: (batch) => this.thread.jobs.take(batch) });
  private readonly abandoned = setTimeout(() => void this.watch.stop(), abandonedMilliseconds).unref();
  private reading?: Promise<void>;
  private hadGap = false;

  read(source: CaptureSource): void {
    this.reading = this.thread.jobs.read(source);
    // `progress` reports it.
    this.reading.catch(() => undefined);
  }

  listen(clientConfig: Promise<ClientConfig>, filters: string[]): Promise<void> {
    return this.watch.subscribe(clientConfig, { filters, qos: 0, retained: 'too' });
  }

  async progress(): Promise<DiscoveryProgress> {
    this.abandoned.refresh();
    const ending = this.reading ? [this.reading.then(() => true)] : [];
    const done = await Promise.race([...ending, sleep(progressMilliseconds, false)]);
    const seen = await this.thread.jobs.progress();
    if (this.reading) return { ...seen, done };
    const { watching, perSecond } = this.watch.state();
    const trouble = watching?.link === 'online' ? undefined : watching?.failure;
    this.hadGap ||= trouble !== undefined;
    return { ...seen, perSecond, trouble, done: !watching || watching.link === 'offline' };
  }

  /** Resolves when the worker has all that came. */
  async stop(): Promise<void> {
    await Promise.all([this.watch.stop(), this.thread.jobs.stopReading()]);
    await Promise.all([this.watch.drained(), this.reading]);
  }

  async findings(choices: Choices): Promise<Findings> {
    const findings = await this.thread.jobs.findings(choices);
    const { skipped } = this.watch.state();
    if (skipped > 0)
      findings.notes.push(`Skipped ${countOf(skipped, 'message')} over 4 MB, or too fast to take in.`);
    if (this.hadGap) findings.notes.push('The connection was lost. What was published meanwhile is missing.');
    return findings;
  }

  async discard(): Promise<void> {
    clearTimeout(this.abandoned);
    await Promise.all([this.watch.stop(), this.thread.stop()]);
  }
}
