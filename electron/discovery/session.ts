import type { DiscoveryPreview, DiscoveryProgress } from '../../shared/api/discovery';
import type { MalformedLine } from '../../shared/capture/parser';
import type { CaptureSource } from '../../shared/capture/source';
import type { Choices, Findings } from '../../shared/discovery/findings';
import { Observations } from '../../shared/discovery/observations';
import { countOf } from '../../shared/text/wording';
import { eventOf, type Received } from '../../shared/traffic/message';
import { readCapture } from '../capture/read-capture';
import { findingsOf } from './find';

const previewedGroups = 8;
/** With more, a preview would hold up the messages. */
const maxPreviewedDevices = 10_000;
/** Previews take at most this share of the time. */
const previewShare = 0.1;

function previewOf({ devices, groups, offenders }: Findings): DiscoveryPreview {
  return {
    devices,
    kinds: groups.length,
    offenders: offenders.length,
    groups: groups.slice(0, previewedGroups).map(({ filter, topics, messages, format }) => ({
      filter,
      topics,
      messages,
      format,
      offenders: offenders.filter((offender) => offender.filter === filter).length,
    })),
  };
}

/** One discovery in the window: it takes in a capture or a broker's messages, and studies them as often as asked. */
export interface DiscoveryJobs {
  take(messages: Received[]): void;
  /** Resolves at the end of the capture, or soon after `stopReading`. */
  read(source: CaptureSource): Promise<void>;
  stopReading(): void;
  progress(): Promise<Pick<DiscoveryProgress, 'total' | 'preview' | 'share'>>;
  findings(choices: Choices): Promise<Findings>;
}

export function createDiscoverySession(): DiscoveryJobs {
  const observations = new Observations();
  const notes: string[] = [];
  let share: number | undefined;
  let isStopped = false;
  let preview: DiscoveryPreview | undefined;
  let previewDue = 0;

  async function refreshPreview(): Promise<void> {
    const start = performance.now();
    if (start < previewDue) return;
    const isSmall = [...observations.devices].length <= maxPreviewedDevices;
    preview = isSmall ? previewOf(await findingsOf(observations)) : undefined;
    previewDue = isSmall ? start + (performance.now() - start) / previewShare : Infinity;
  }

  return {
    take(messages) {
      for (const message of messages) observations.add(eventOf(message));
    },
    async read(source) {
      let [skipped, first] = [0, ''];
      function skip({ line, message }: MalformedLine): void {
        if (skipped++ === 0) first = `Line ${line}: ${message}`;
      }
      for await (const batch of readCapture(source, { skip, note: (text) => notes.push(text) })) {
        for (let index = 0; index < batch.length; index++) {
          const event = batch.at(index);
          if (event) observations.add(event, batch.lineOf(index));
        }
        share = batch.size > 0 ? batch.bytesRead / batch.size : undefined;
        if (!isStopped || share === 1) continue;
        notes.push('This is only the start of the capture: reading was stopped.');
        break;
      }
      if (skipped > 0) notes.push(`Skipped ${countOf(skipped, 'line')} that could not be read. ${first}.`);
    },
    stopReading: () => void (isStopped = true),
    async progress() {
      await refreshPreview();
      return { total: observations.total, preview, share };
    },
    async findings(choices) {
      const findings = await findingsOf(observations, choices);
      return { ...findings, notes: [...notes, ...findings.notes] };
    },
  };
}
