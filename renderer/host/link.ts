import { createBirpc, type BirpcReturn } from 'birpc';
import { create } from 'zustand';
import { bridgeName } from '../../shared/api/bridge';
import type { Api, Events } from '../../shared/api/contract';
import { deserialize, serialize, type Channel, type HostEnd, type WindowEnd } from '../../shared/api/wire';
import { Failure } from '../../shared/failure';

/** The window's link to the main process: Electron's IPC, or a WebSocket in the browser host. */

/** `refused`: it has never been up, as when the address lacks the token. */
export const useLink = create<{ state: 'connecting' | 'up' | 'lost' | 'refused' }>(() => ({
  state: 'connecting',
}));

const listeners = new Map<string, Set<(payload: never) => void>>();
let host: BirpcReturn<HostEnd, WindowEnd> | undefined;
const lost = (): Failure => new Failure('The link to Sluice is lost.', 'refused');

export function onHostEvent<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  const set = listeners.get(name) ?? new Set();
  listeners.set(name, set.add(listener));
  return () => void set.delete(listener);
}

/** Runs each time the link comes up: at the start, and after it was lost. Events in between are missed. */
export function onLinkUp(listener: () => void): () => void {
  return useLink.subscribe(({ state }) => {
    if (state === 'up') listener();
  });
}

let saveAll: WindowEnd['save'] = () => Promise.resolve(true);

/** What to do when the host wants every edit saved, as before it quits. */
export function onSaveRequest(save: WindowEnd['save']): void {
  saveAll = save;
}

const proxy = <T extends object>(get: (name: string) => unknown): T =>
  new Proxy({} as T, { get: (_, name) => get(String(name)) });

/** `api.workspace.open({ folder })`. A call rejects with a message that is written for the user. */
export const api = proxy<Api>((area) =>
  proxy((name) => (input: unknown) => (host ? host.call(area, name, input) : Promise.reject(lost()))),
);

function linkOver(channel: Channel): void {
  host = createBirpc<HostEnd, WindowEnd>(
    {
      event: (name, payload) => listeners.get(name)?.forEach((listener) => listener(payload as never)),
      save: () => saveAll(),
    },
    {
      post: (text: string) => channel.post(text),
      on: (receive) => channel.onMessage((text) => void receive(text)),
      serialize,
      deserialize,
      timeout: -1,
    },
  );
  useLink.setState({ state: 'up' });
}

/** Each launch has a new token. The page that it opens passes that on to older pages of the same address. */
const otherPages = new BroadcastChannel('token');
otherPages.onmessage = ({ data }: MessageEvent<string>) => {
  if (useLink.getState().state === 'lost')
    history.replaceState(null, '', `#token=${encodeURIComponent(data)}`);
};

function connectSocket(): void {
  const token = new URLSearchParams(location.hash.slice(1)).get('token') ?? '';
  const socket = new WebSocket(`ws://${location.host}/api?token=${encodeURIComponent(token)}`);
  socket.onopen = () => {
    otherPages.postMessage(token);
    linkOver({
      post: (text) => socket.send(text),
      onMessage: (listener) => (socket.onmessage = ({ data }: MessageEvent<string>) => listener(data)),
    });
  };
  socket.onclose = () => {
    host?.$close(lost());
    host = undefined;
    useLink.setState(({ state }) => ({ state: state === 'up' || state === 'lost' ? 'lost' : 'refused' }));
    setTimeout(connectSocket, 1000);
  };
}

export function connect(): void {
  const bridge = (window as { [bridgeName]?: Channel })[bridgeName];
  if (bridge) linkOver(bridge);
  else connectSocket();
}
