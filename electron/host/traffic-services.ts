import type { Services } from '../../shared/api/contract';
import { createTrafficRuntime } from '../traffic/runtime';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';
import { devicesService } from './devices-service';
import { discoveryService } from './discovery-service';
import { messagesService } from './messages-service';
import { sparkplugService } from './sparkplug-service';
import { trafficService } from './traffic-service';

/** The services that send and receive MQTT messages. */
export function trafficServices(
  context: HostContext,
  session: BrokerSession,
): Pick<Services, 'devices' | 'discovery' | 'messages' | 'sparkplug' | 'traffic'> {
  const worker = createTrafficRuntime();
  context.onClose(() => worker.stop());
  return {
    devices: devicesService(context, session),
    discovery: discoveryService(context, session),
    messages: messagesService(context, session, worker),
    sparkplug: sparkplugService(context, worker),
    traffic: trafficService(context, session, worker),
  };
}
