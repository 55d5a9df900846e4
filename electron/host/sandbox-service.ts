import { randomBytes } from 'node:crypto';
import type { Service } from '../../shared/api/call';
import {
  sandboxLogLength,
  sandboxSettings,
  type LifecycleEvent,
  type SandboxAddresses,
  type sandboxCalls,
  type SandboxLogLine,
  type SandboxSettings,
  type SandboxState,
} from '../../shared/api/sandbox';
import { sandboxName, type Connection } from '../../shared/broker/connection';
import { noProxy } from '../../shared/broker/proxy';
import { Failure } from '../../shared/failure';
import { draftFolders } from '../../shared/workspace/files';
import { textOfFile } from '../../shared/workspace/workspace';
import { cacheSecrets } from '../brokers/secrets';
import { removeAccount, saveAccount, savedAccounts } from '../sandbox/accounts';
import { startSandbox, type Sandbox } from '../sandbox/sandbox';
import { followTracing, type Choices } from '../sandbox/tracing/follow';
import { TracingFiles } from '../sandbox/tracing/plan';
import { userFile } from '../user/user-file';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

const settingsFile = userFile('sandbox.json', sandboxSettings);

interface Running {
  sandbox: Sandbox;
  files: TracingFiles;
  choices: Required<Choices>;
  applyChoices(): Promise<void>;
}

/** It always logs in, so that the app's own MQTT tools keep working when the sandbox is given users. */
function connectionTo({ rest, mqtt }: SandboxAddresses, password: string): Connection {
  const connection: Connection = {
    name: sandboxName,
    rest,
    mqtt: [mqtt],
    auth: 'none',
    mqttLogin: { username: 'sluice' },
    proxy: noProxy,
  };
  cacheSecrets(connection, { mqttLogin: password });
  return connection;
}

export function sandboxService(context: HostContext, session: BrokerSession): Service<typeof sandboxCalls> {
  const { emit } = context;
  const ownPassword = randomBytes(24).toString('hex');
  let current: Running | undefined;
  let isStarting = false;
  let failure: string | undefined;
  let log: SandboxLogLine[] = [];
  let events: LifecycleEvent[] = [];
  context.onClose(() => current?.sandbox.stop());

  const state = (): SandboxState => ({
    settings: settingsFile.read(),
    running: current?.sandbox.addresses ?? null,
    users: savedAccounts().map(({ passwordHash, ...user }) => user),
    log,
    events,
    failure,
  });

  function running(): Running {
    if (!current) throw new Failure('The sandbox is not running.', 'refused');
    return current;
  }

  const tools = (): ReturnType<Sandbox['tools']> => running().sandbox.tools();

  function onLog(lines: SandboxLogLine[]): void {
    log = [...log, ...lines].slice(-sandboxLogLength);
    emit('sandbox.logged', lines);
  }

  function lifecycle(news: LifecycleEvent[]): void {
    events = [...events, ...news].slice(-sandboxLogLength);
    emit('sandbox.lifecycle', news);
  }

  function readTracingDraft(name: string): string | undefined {
    try {
      return textOfFile(context.store().current(), `${draftFolders.tracing}/${name}`);
    } catch (error) {
      // No workspace is open.
      if (error instanceof Failure) return undefined;
      throw error;
    }
  }

  async function launch(settings: SandboxSettings): Promise<Running> {
    await settingsFile.update(() => settings);
    const watchers = { lifecycle, gaveUp: (reason: string) => void stop(reason) };
    const sandbox = await startSandbox(
      { ...settings, accounts: savedAccounts(), ownPassword },
      onLog,
      watchers,
    );
    const files = new TracingFiles(readTracingDraft);
    // A workspace may be someone else's, so by itself it can send spans only to this machine.
    const choices = { tracesAll: false, allowed: [] };
    return { sandbox, files, choices, applyChoices: await followTracing(sandbox, files, choices) };
  }

  async function stop(reason?: string): Promise<void> {
    await current?.sandbox.stop();
    current = undefined;
    failure = reason;
    emit('sandbox.changed', state());
    await session.setSandbox(undefined);
  }

  async function usersChanged(): Promise<void> {
    await current?.sandbox.setAccounts(savedAccounts());
    emit('sandbox.changed', state());
  }

  return {
    state,
    async start(settings) {
      if (current || isStarting) throw new Failure('The sandbox is already running.', 'refused');
      isStarting = true;
      [log, events, failure] = [[], [], undefined];
      current = await launch(settings).finally(() => (isStarting = false));
      const { addresses } = current.sandbox;
      emit('sandbox.changed', state());
      await session.setSandbox(connectionTo(addresses, ownPassword));
      return addresses;
    },
    stop: () => stop(),
    clearLog() {
      [log, events] = [[], []];
      emit('sandbox.changed', state());
    },
    counters: () => tools().counters(),
    async tracing() {
      const { files, choices } = running();
      return { ...(await tools().tracing()), faults: files.faults, tracesAll: choices.tracesAll };
    },
    async trace({ id }) {
      const trace = await tools().trace(id);
      if (!trace)
        throw new Failure(
          'The sandbox has not recorded that trace, or has made room for newer ones.',
          'refused',
        );
      return trace;
    },
    traceAll(tracesAll) {
      running().choices.tracesAll = tracesAll;
      return running().applyChoices();
    },
    allowExport({ endpoint }) {
      running().choices.allowed.push(endpoint);
      return running().applyChoices();
    },
    addSubscription: (subscription) => tools().addSubscription(subscription),
    removeSubscription: ({ clientId, filter }) => tools().removeSubscription(clientId, filter),
    publishTo: (message) => tools().publishTo(message),
    saveUser: ({ password, ...user }) => saveAccount(user, password).then(usersChanged),
    removeUser: ({ username }) => removeAccount(username).then(usersChanged),
  };
}
