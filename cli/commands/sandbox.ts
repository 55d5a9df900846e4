import { startSandbox } from '../../electron/sandbox/sandbox';
import type { SandboxLogLine, SandboxSettings } from '../../shared/api/sandbox';
import { Failure } from '../../shared/failure';
import { untilInterrupted } from '../interrupt';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';

interface Options extends CommonOptions, SandboxSettings {
  restLogin?: string;
}

export async function sandbox({ mqttPort, restPort, flavor, restLogin, json }: Options): Promise<void> {
  const [, username, password = ''] = /^([^:]+):(.+)$/.exec(restLogin ?? '') ?? [];
  if (restLogin !== undefined && username === undefined)
    throw new Failure('Write --rest-login as USER:PASSWORD.');
  const login = username === undefined ? undefined : { username, password };

  function show(line: SandboxLogLine): void {
    if (json) printJson(line);
    else
      print(
        `${new Date(line.time).toISOString()} ${line.level} ${line.policyId ? `[${line.policyId}] ` : ''}${line.message}`,
      );
  }

  const running = await startSandbox({ mqttPort, restPort, flavor, login }, (lines) => lines.forEach(show));
  const interrupted = untilInterrupted();
  const { mqtt, rest } = running.addresses;
  if (json) printJson({ mqtt, rest });
  else
    print(
      `MQTT: ${mqtt}`,
      `REST: ${rest}`,
      `Publish to it with "sluice publish --broker ${rest}". Press Ctrl+C to stop it.`,
    );
  await interrupted;
  await running.stop();
}
