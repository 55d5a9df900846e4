import { setTimeout as sleep } from 'node:timers/promises';
import type { SessionProgress } from '../../shared/api/sparkplug';
import type { CaptureSource } from '../../shared/capture/source';
import { SessionChecker } from '../../shared/sparkplug/checker';
import { headlineOfSessions } from '../../shared/sparkplug/words';
import { countOf } from '../../shared/text/wording';
import { readCapture } from '../capture/read-capture';

const maxListed = 10_000;
const progressMilliseconds = 300;

export function progressOf(checker: SessionChecker): SessionProgress {
  const report = checker.report();
  let room = maxListed;
  const nodes = report.nodes.flatMap((node) => {
    const listed = room > 0 ? { ...node, devices: node.devices.slice(0, room - 1) } : [];
    room -= 1 + node.devices.length;
    return listed;
  });
  if (room < 0)
    report.notes.push(`The tree has only the first ${maxListed.toLocaleString('en-US')} nodes and devices.`);
  return { headline: headlineOfSessions(report), report: { ...report, nodes } };
}

/** Checks the Sparkplug sessions of a capture, for the window. */
export class CaptureCheck {
  readonly checker = new SessionChecker();
  private readonly notes: string[] = [];
  private readonly reading: Promise<true>;
  private share = 0;
  private isStopped = false;

  constructor(source: CaptureSource) {
    this.reading = this.read(source);
    // `progress` reports it.
    this.reading.catch(() => undefined);
  }

  private async read(source: CaptureSource): Promise<true> {
    let [skipped, first] = [0, ''];
    const batches = readCapture(source, {
      note: (text) => this.notes.push(text),
      skip({ line, message }) {
        if (skipped++ === 0) first = `On line ${line}, ${message}.`;
      },
    });
    for await (const batch of batches) {
      if (this.isStopped) break;
      for (let index = 0; index < batch.length; index++) {
        const message = batch.at(index)?.message;
        if (message) this.checker.add(message, batch.lineOf(index));
      }
      this.share = batch.size > 0 ? batch.bytesRead / batch.size : 0;
    }
    if (skipped > 0) this.notes.push(`Skipped ${countOf(skipped, 'line')}. ${first}`);
    return true;
  }

  async progress(): Promise<SessionProgress> {
    const isDone = await Promise.race([this.reading, sleep(progressMilliseconds, false)]);
    const progress = progressOf(this.checker);
    progress.report.notes.push(...this.notes);
    return isDone ? progress : { ...progress, share: this.share };
  }

  stop(): void {
    this.isStopped = true;
  }
}
