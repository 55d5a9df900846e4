import { readDevicesIn } from '../../electron/devices/file';
import { startFleet } from '../../electron/devices/fleet';
import { Failure } from '../../shared/failure';
import { countOf } from '../../shared/text/wording';
import { workspaceWithAllValues } from '../environment';
import { untilInterrupted } from '../interrupt';
import type { CommonOptions } from '../options';
import { print, printAside, printJson, showProgress } from '../output';
import { withRuntime } from '../workspace';

interface Options extends CommonOptions {
  mqttPort: number;
  duration?: number;
}

const progressMilliseconds = 500;

export async function devices(options: Options): Promise<void> {
  const { mqttPort: port, duration } = options;
  const store = workspaceWithAllValues(options);
  const described = readDevicesIn(store.folder);
  await withRuntime(async (runtime) => {
    const fleet = await startFleet(described, {
      port,
      encode: (written) => runtime.on(store.current()).encode(written),
    });
    void untilInterrupted().then(() => fleet.stop());
    printAside(
      `Running ${countOf(fleet.size, 'simulated device')} against the sandbox. Press Ctrl+C to stop.`,
    );
    const limit = duration === undefined ? undefined : setTimeout(() => void fleet.stop(), duration * 1000);
    const ticker = setInterval(() => showProgress(countOf(fleet.sent(), 'message')), progressMilliseconds);
    const failure = await fleet.ended;
    clearTimeout(limit);
    clearInterval(ticker);
    showProgress('');
    if (failure !== undefined) throw new Failure(failure, 'refused');
    if (options.json) printJson({ devices: fleet.size, sent: fleet.sent() });
    else print(`Sent ${countOf(fleet.sent(), 'message')}.`);
  });
}
