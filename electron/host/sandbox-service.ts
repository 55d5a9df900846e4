import type { Service } from '../../shared/api/call';
import {
  sandboxLogLength,
  sandboxSettings,
  type LifecycleEvent,
  type sandboxCalls,
  type SandboxLogLine,
  type SandboxState,
} from '../../shared/api/sandbox';
import { sandboxName } from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { removeAccount, saveAccount, savedAccounts } from '../sandbox/accounts';
import { startSandbox, type Sandbox } from '../sandbox/sandbox';
import { userFile } from '../user/user-file';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

const settingsFile = userFile('sandbox.json', sandboxSettings);

export function sandboxService(context: HostContext, session: BrokerSession): Service<typeof sandboxCalls> {
  const { emit } = context;
  let sandbox: Sandbox | undefined;
  let isStarting = false;
  let failure: string | undefined;
  let log: SandboxLogLine[] = [];
  let events: LifecycleEvent[] = [];
  context.onClose(() => sandbox?.stop());

  const state = (): SandboxState => ({
    settings: settingsFile.read(),
    running: sandbox?.addresses ?? null,
    users: savedAccounts().map(({ passwordHash, ...user }) => user),
    log,
    events,
    failure,
  });

  function tools(): ReturnType<Sandbox['tools']> {
    if (!sandbox) throw new Failure('The sandbox is not running.', 'refused');
    return sandbox.tools();
  }

  function onLog(lines: SandboxLogLine[]): void {
    log = [...log, ...lines].slice(-sandboxLogLength);
    emit('sandbox.logged', lines);
  }

  function lifecycle(news: LifecycleEvent[]): void {
    events = [...events, ...news].slice(-sandboxLogLength);
    emit('sandbox.lifecycle', news);
  }

  async function stop(reason?: string): Promise<void> {
    await sandbox?.stop();
    sandbox = undefined;
    failure = reason;
    emit('sandbox.changed', state());
    await session.setSandbox(undefined);
  }

  async function usersChanged(): Promise<void> {
    await sandbox?.setAccounts(savedAccounts());
    emit('sandbox.changed', state());
  }

  return {
    state,
    async start(settings) {
      if (sandbox || isStarting) throw new Failure('The sandbox is already running.', 'refused');
      isStarting = true;
      [log, events, failure] = [[], [], undefined];
      try {
        await settingsFile.update(() => settings);
        const watchers = { lifecycle, gaveUp: (reason: string) => void stop(reason) };
        sandbox = await startSandbox({ ...settings, accounts: savedAccounts() }, onLog, watchers);
      } finally {
        isStarting = false;
      }
      const { addresses } = sandbox;
      emit('sandbox.changed', state());
      await session.setSandbox({
        name: sandboxName,
        rest: addresses.rest,
        mqtt: [addresses.mqtt],
        auth: 'none',
      });
      return addresses;
    },
    stop: () => stop(),
    clearLog() {
      [log, events] = [[], []];
      emit('sandbox.changed', state());
    },
    counters: () => tools().counters(),
    addSubscription: (subscription) => tools().addSubscription(subscription),
    removeSubscription: ({ clientId, filter }) => tools().removeSubscription(clientId, filter),
    publishTo: (message) => tools().publishTo(message),
    saveUser: ({ password, ...user }) => saveAccount(user, password).then(usersChanged),
    removeUser: ({ username }) => removeAccount(username).then(usersChanged),
  };
}
