import { Failure } from '../../shared/failure';
import type { Message } from '../../shared/mqtt/message';
import { clientConfigOf } from '../brokers/client-config';
import { openPublisher, type Publisher } from '../messaging/publisher';
import { loopback } from '../network/listen';

/** Made-up messages must never reach a real broker, and a tunnel can put one on a port of this machine. */
export async function requireSandbox(port: number, clientId?: string): Promise<Publisher> {
  const address = `mqtt://${loopback}:${port}`;
  const clientConfig = await clientConfigOf({ name: address, mqtt: [address], auth: 'none' });
  const publisher = await openPublisher(clientConfig, clientId === undefined ? {} : { clientId });
  if (publisher.connack.properties?.userProperties?.server === 'sluice-sandbox') return publisher;
  await publisher.close();
  throw new Failure(`${address} is not Sluice's sandbox. Simulated devices send to nothing else.`, 'refused');
}

export interface DeviceLink {
  clientId: string;
  /** False if the device is offline, or the sandbox is not keeping up. The message is then lost, as a real one's may be. */
  send(message: Message): boolean;
  close(): Promise<void>;
}

const reconnectMilliseconds = 3000;
const maxUnderWay = 100;

/** A device that a policy turns away comes back after a while, as a real one would. */
export async function connectDevice(port: number, clientId: string): Promise<DeviceLink> {
  let publisher: Publisher | undefined;
  let timer: NodeJS.Timeout | undefined;
  let underWay = 0;
  let isClosed = false;

  async function connect(): Promise<void> {
    publisher = await requireSandbox(port, clientId).catch(() => undefined);
    void Promise.resolve(publisher?.ended).then(() => {
      publisher = undefined;
      if (!isClosed) timer = setTimeout(() => void (connecting = connect()), reconnectMilliseconds);
    });
  }
  let connecting = connect();
  await connecting;

  return {
    clientId,
    send(message) {
      if (!publisher || underWay >= maxUnderWay) return false;
      underWay++;
      void Promise.allSettled([publisher.publish(message)]).then(() => underWay--);
      return true;
    },
    async close() {
      isClosed = true;
      clearTimeout(timer);
      await connecting;
      await publisher?.close();
    },
  };
}
