import { setTimeout as sleep } from 'node:timers/promises';
import type { Device } from '../../shared/devices/description';
import { scheduleOf, type Made } from '../../shared/devices/device';
import { messageOf } from '../../shared/failure';
import type { Message } from '../../shared/mqtt/message';
import type { EngineJobs } from '../simulation/engine-jobs';
import { connectDevice, requireSandbox, type DeviceLink } from './link';

export interface FleetOptions {
  /** The sandbox's MQTT port on this machine. */
  port: number;
  encode: EngineJobs['encode'];
  /** Asked now and then. The devices stop once it is false. */
  isWanted?(): boolean;
}

/** Simulated devices that are running. */
export interface Fleet {
  size: number;
  sent(): number;
  /** Resolves when they have stopped: with why, if that was a fault and not the end of the sandbox. */
  ended: Promise<string | undefined>;
  stop(): Promise<void>;
}

const tickMilliseconds = 50;

/** Rejects, having sent nothing, unless the sandbox answers on the port. */
export async function startFleet(devices: readonly Device[], options: FleetOptions): Promise<Fleet> {
  const sentinel = await requireSandbox(options.port);
  const links = await Promise.all(devices.map(({ clientId }) => connectDevice(options.port, clientId)));
  const schedules = devices.map((device) => scheduleOf(device, Date.now()));
  let sent = 0;
  let isStopped = false;

  async function encoded({ message, encodeWith }: Made, { clientId }: DeviceLink): Promise<Message> {
    if (encodeWith === undefined) return message;
    const [result = message] = await options.encode([
      { event: { type: 'publish', clientId, message }, encodeWith },
    ]);
    return result;
  }

  async function run(): Promise<string | undefined> {
    try {
      while (!isStopped && sentinel.client.connected && (options.isWanted?.() ?? true)) {
        const sending = links.map(async (link, index) => {
          for (const made of schedules[index]?.(Date.now()) ?? [])
            if (link.send(await encoded(made, link))) sent++;
        });
        await Promise.all([...sending, sleep(tickMilliseconds)]);
      }
      return undefined;
    } catch (error) {
      return isStopped ? undefined : `The simulated devices have stopped. ${messageOf(error)}`;
    } finally {
      await Promise.all([sentinel, ...links].map((link) => link.close()));
    }
  }

  const ended = run();
  return {
    size: devices.length,
    sent: () => sent,
    ended,
    async stop() {
      isStopped = true;
      await ended;
    },
  };
}
