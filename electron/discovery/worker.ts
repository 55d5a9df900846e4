import { serveThread } from '../workers/thread';
import { createDiscoverySession } from './session';

/** Each discovery has a worker of its own, so that ending it cancels any work and frees all that it held. */

serveThread(createDiscoverySession());
