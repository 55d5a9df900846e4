import type { Service } from '../../shared/api/call';
import type { messagesCalls } from '../../shared/api/messages';
import { accessTo, type Access } from '../messaging/access';
import { getRetained, listRetained, removeRetained } from '../messaging/retained';
import { send, withEncodedPayload } from '../messaging/send';
import type { TrafficRuntime } from '../traffic/runtime';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

export function messagesService(
  context: HostContext,
  session: BrokerSession,
  worker: TrafficRuntime,
): Service<typeof messagesCalls> {
  const access = (broker: string): Promise<Access> =>
    accessTo(session.named(broker), {
      via: 'app',
      onAuditFailure: (message) => context.emit('system.failure', { message }),
    });

  return {
    async send({ broker, message }) {
      const ready = message.encode
        ? await withEncodedPayload(context.runtime.on(context.store().current()), message)
        : message;
      return send(await access(broker), ready);
    },
    listRetained: async ({ broker, filter }) => listRetained((await access(broker)).clientConfig, filter),
    async getRetained({ broker, topic }) {
      const message = await getRetained((await access(broker)).clientConfig, topic);
      const [reading] = await worker.on(context.store().current()).read([message]);
      return { message, reading };
    },
    removeRetained: async ({ broker, filter, topics }) =>
      removeRetained(await access(broker), filter, topics),
  };
}
