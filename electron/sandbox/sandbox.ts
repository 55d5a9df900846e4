import type { SandboxAddresses } from '../../shared/api/sandbox';
import { startThread } from '../runtime/thread';
import type { SandboxJobs, SandboxNotices, SandboxOptions } from './worker';

export interface Sandbox {
  addresses: SandboxAddresses;
  /** All that it held is gone afterwards. */
  stop(): Promise<void>;
}

/** Starts an empty sandbox in a worker of its own. */
export async function startSandbox(options: SandboxOptions, log: SandboxNotices['log']): Promise<Sandbox> {
  const thread = startThread<SandboxJobs>('sandbox.js', { log });
  try {
    return { addresses: await thread.jobs.listen(options), stop: () => thread.stop() };
  } catch (error) {
    await thread.stop();
    throw error;
  }
}
