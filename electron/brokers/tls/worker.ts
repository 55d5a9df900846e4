import { serveThread } from '../../workers/thread';
import { BrokerError } from '../broker-error';
import { readTlsFiles, type TlsFiles, type TlsRequest } from './read-files';
import { systemAuthorities } from './system-authorities';

/** Opening a key store is slow by design, so it never happens on the thread that serves the window. */

type Refusal = Pick<BrokerError, 'message' | 'details'>;

const jobs = {
  systemAuthorities,
  /** An error would lose its details on the way, so a refusal goes as a value. */
  async readFiles(request: TlsRequest): Promise<TlsFiles & { refusal?: Refusal }> {
    try {
      return await readTlsFiles(request);
    } catch (error) {
      if (!(error instanceof BrokerError)) throw error;
      return { refusal: { message: error.message, details: error.details } };
    }
  },
};
export type TlsJobs = typeof jobs;

serveThread(jobs);
