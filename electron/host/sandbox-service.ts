import type { Service } from '../../shared/api/call';
import {
  sandboxLogLength,
  sandboxSettings,
  type sandboxCalls,
  type SandboxLogLine,
  type SandboxState,
} from '../../shared/api/sandbox';
import { sandboxName } from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { startSandbox, type Sandbox } from '../sandbox/sandbox';
import { userFile } from '../user/user-file';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

const settingsFile = userFile('sandbox.json', sandboxSettings);

export function sandboxService(context: HostContext, session: BrokerSession): Service<typeof sandboxCalls> {
  const { emit } = context;
  let sandbox: Sandbox | undefined;
  let isStarting = false;
  let log: SandboxLogLine[] = [];
  context.onClose(() => sandbox?.stop());

  const state = (): SandboxState => ({
    settings: settingsFile.read(),
    running: sandbox?.addresses ?? null,
    log,
  });

  function onLog(lines: SandboxLogLine[]): void {
    log = [...log, ...lines].slice(-sandboxLogLength);
    emit('sandbox.logged', lines);
  }

  return {
    state,
    async start(settings) {
      if (sandbox || isStarting) throw new Failure('The sandbox is already running.', 'refused');
      isStarting = true;
      try {
        await settingsFile.update(() => settings);
        sandbox = await startSandbox(settings, onLog);
      } finally {
        isStarting = false;
      }
      const { addresses } = sandbox;
      log = [];
      emit('sandbox.changed', state());
      await session.setSandbox({
        name: sandboxName,
        rest: addresses.rest,
        mqtt: [addresses.mqtt],
        auth: 'none',
      });
      return addresses;
    },
    async stop() {
      await sandbox?.stop();
      sandbox = undefined;
      emit('sandbox.changed', state());
      await session.setSandbox(undefined);
    },
    clearLog() {
      log = [];
      emit('sandbox.changed', state());
    },
  };
}
