import { resolve } from 'node:path';
import { startSandbox } from '../../electron/sandbox/sandbox';
import {
  lifecycleNames,
  listenerNames,
  listeners,
  sandboxSettings,
  type LifecycleEvent,
  type SandboxAddresses,
  type SandboxLogLine,
  type SandboxSettings,
} from '../../shared/api/sandbox';
import { Failure } from '../../shared/failure';
import { sentence } from '../../shared/text/wording';
import { untilInterrupted } from '../interrupt';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';

interface Options extends CommonOptions, Partial<SandboxSettings> {
  restLogin?: string;
  users?: string;
  events?: boolean;
  tracing?: string;
}

function settingsOf(options: Options): SandboxSettings {
  const [cert, key, clientCa] = [options.cert, options.key, options.clientCa].map(
    (path) => path && resolve(path),
  );
  if ((cert ?? key ?? clientCa) && (options.tlsPort ?? options.wssPort) === undefined)
    throw new Failure('Certificates are for a TLS listener: add --tls-port or --wss-port.');
  const { data, error } = sandboxSettings.safeParse({ ...options, cert, key, clientCa });
  if (!error) return data;
  const flag = String(error.issues[0]?.path[0]).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new Failure(`--${flag} is not valid. ${sentence(error.issues[0]?.message ?? '')}`);
}

function loginOf(restLogin: string | undefined): { username: string; password: string } | undefined {
  if (restLogin === undefined) return undefined;
  const [, username, password] = /^([^:]+):(.+)$/.exec(restLogin) ?? [];
  if (!username || !password) throw new Failure('Write --rest-login as USER:PASSWORD.');
  return { username, password };
}

const timeOf = (time: number): string => new Date(time).toISOString();

const lineText = ({ time, level, policyId, message }: SandboxLogLine): string =>
  `${timeOf(time)} ${level} ${policyId ? `[${policyId}] ` : ''}${message}`;

const eventText = ({ time, clientId, kind, detail }: LifecycleEvent): string =>
  `${timeOf(time)} CLIENT ${clientId || '-'} ${lifecycleNames[kind]}${detail && `: ${detail}`}`;

const addressLines = (addresses: SandboxAddresses): string[] => [
  ...listeners.flatMap((listener) =>
    addresses[listener] ? `${listenerNames[listener]}: ${addresses[listener]}` : [],
  ),
  `REST: ${addresses.rest}`,
  ...(addresses.trust ? [`Have TLS clients trust ${addresses.trust}.`] : []),
  `Publish to it with "sluice publish --broker ${addresses.rest}". Press Ctrl+C to stop it.`,
];

export async function sandbox(options: Options): Promise<void> {
  const { json, users } = options;
  const settings = { ...settingsOf(options), login: loginOf(options.restLogin) };
  const accounts = users ? await (await import('../../electron/sandbox/accounts')).readAccounts(users) : [];
  const tracing = options.tracing && (await import('../../electron/sandbox/tracing/follow'));
  const files = tracing && tracing.filesIn(options.tracing ?? '');
  // The addresses come first, and only once all is ready.
  let held: (() => void)[] | undefined = [];
  const show =
    <Item>(textOf: (item: Item) => string) =>
    (items: Item[]): void => {
      const work = (): void =>
        json ? items.forEach((item) => printJson(item)) : print(...items.map(textOf));
      if (held) held.push(work);
      else work();
    };

  let gaveUp: ((reason: string) => void) | undefined;
  const crashed = new Promise<string>((resolve) => (gaveUp = resolve));
  const running = await startSandbox({ ...settings, accounts }, show(lineText), {
    lifecycle: options.events ? show(eventText) : undefined,
    gaveUp,
  });
  if (files) await tracing.followTracing(running, files, { tracesAll: false });
  const interrupted = untilInterrupted();
  if (json) printJson(running.addresses);
  else print(...addressLines(running.addresses));
  for (const work of held) work();
  held = undefined;
  const reason = await Promise.race([interrupted.then(() => undefined), crashed]);
  await running.stop();
  if (reason) throw new Failure(reason, 'refused');
}
