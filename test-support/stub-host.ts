import { createBirpc } from 'birpc';
import { connect } from '../renderer/host/link';
import { bridgeName } from '../shared/api/bridge';
import type { Api, Events } from '../shared/api/contract';
import { deserialize, serialize, type Channel, type HostEnd, type WindowEnd } from '../shared/api/wire';

type Stubs = { [Area in keyof Api]?: Partial<Api[Area]> };

/** Links the renderer to these functions in place of a host, through the real bridge and wire format. */
export function stubHost(stubs: Stubs) {
  let toHost: (text: string) => void;
  let toWindow: (text: string) => void;
  const host = createBirpc<WindowEnd, HostEnd>(
    {
      async call(area, name, input) {
        if (!stubs[area]?.[name]) throw new Error(`The test has no stub for ${area}.${name}.`);
        return stubs[area][name](input);
      },
    },
    { post: (text) => toWindow(text), on: (receive) => void (toHost = receive), serialize, deserialize },
  );
  window[bridgeName] = {
    post: (text) => toHost(text),
    onMessage: (listener) => void (toWindow = listener),
  } satisfies Channel;
  connect();
  return {
    emit: <Name extends keyof Events>(name: Name, payload: Events[Name]) => host.event(name, payload),
  };
}
