import { useEffect, useRef, useState } from 'react';
import type { ShadowProgress } from '../../../../shared/api/traffic';
import type { CaptureSource } from '../../../../shared/capture/source';
import { messageOf } from '../../../../shared/failure';
import { api } from '../../../host/link';
import { flush } from '../../../workspace/autosave';

interface Request {
  /** Without it, the live traffic. */
  capture?: CaptureSource;
  /** The keys of the steps that would be published. Without them, all. */
  steps?: ReadonlySet<string>;
  /** Each new value starts it again: the first because the drafts may have changed, the second the broker. */
  drafts?: unknown;
  listing: unknown;
}

export interface Shadow {
  progress?: ShadowProgress;
  failure?: string;
}

/** Typing must not start a run for each key. */
const startDelay = 250;

/** Runs a shadow run, and follows it. A live one goes on counting while nothing shows it. */
export function useShadow({ capture, steps, drafts, listing }: Request): Shadow {
  const [shadow, setShadow] = useState<Shadow>({});
  const listed = useRef<{ listing: unknown }>(undefined);
  useEffect(() => {
    const kind = capture === undefined ? 'live' : 'capture';
    let isCurrent = true;
    async function run(): Promise<void> {
      if (kind === 'capture') setShadow({});
      await flush();
      if (!isCurrent) return;
      const relist = !listed.current || listed.current.listing !== listing;
      listed.current = { listing };
      await api.traffic.startShadow({ capture, steps: steps && [...steps], relist });
      while (isCurrent) {
        const progress = await api.traffic.shadowProgress({ kind });
        if (isCurrent) setShadow({ progress });
        if (progress.done && kind === 'capture') return;
      }
    }
    const timer = setTimeout(
      () => void run().catch((error: unknown) => isCurrent && setShadow({ failure: messageOf(error) })),
      listed.current ? startDelay : 0,
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      if (kind === 'capture') api.traffic.stopShadow({ kind }).catch(() => undefined);
    };
  }, [capture, steps, drafts, listing]);
  return shadow;
}
