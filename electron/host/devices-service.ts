import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { devicesCalls, DevicesState } from '../../shared/api/devices';
import { sandboxName } from '../../shared/broker/connection';
import { devicesFile } from '../../shared/workspace/files';
import { readDevicesIn } from '../devices/file';
import { startFleet, type Fleet } from '../devices/fleet';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

export function devicesService(context: HostContext, session: BrokerSession): Service<typeof devicesCalls> {
  let running: Fleet | undefined;
  /** Starts and stops take turns, so that a double click leaves no fleet behind. */
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = (work: () => Promise<void>): Promise<void> => (queue = queue.then(work, work));

  function state(): DevicesState {
    const folder = folderOrNone();
    return { isDescribed: !!folder && existsSync(join(folder, devicesFile)), running: running?.size ?? 0 };
  }

  function folderOrNone(): string | undefined {
    try {
      return context.store().folder;
    } catch {
      return undefined;
    }
  }

  async function stop(): Promise<void> {
    const fleet = running;
    running = undefined;
    await fleet?.stop();
    context.emit('devices.changed', state());
  }
  context.onClose(() => running?.stop());

  async function start(): Promise<void> {
    const store = context.store();
    const devices = readDevicesIn(store.folder);
    const port = Number(new URL(session.named(sandboxName).mqtt[0] ?? '').port);
    await stop();
    const fleet = await startFleet(devices, {
      port,
      encode: (written) => context.runtime.on(store.current()).encode(written),
      isWanted: () => folderOrNone() === store.folder,
    });
    running = fleet;
    context.emit('devices.changed', state());
    void fleet.ended.then(async (failure) => {
      if (failure !== undefined) context.emit('system.failure', { message: failure });
      if (running === fleet) await stop();
    });
  }

  return { state, start: () => inTurn(start), stop: () => inTurn(stop) };
}
