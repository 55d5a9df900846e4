import { connected, connecting, disconnected, initial, type BehaviorModel } from './model';

export const mqttEvents: BehaviorModel = {
  id: 'Mqtt.events',
  title: 'MQTT events',
  help: 'Sets no rule. It lets you act on whatever a client does.',
  arguments: [],
  states: [initial, connected, disconnected],
  transitions: [
    connecting,
    { from: 'Connected', event: 'publish', to: 'Connected' },
    { from: 'Connected', event: 'subscribe', to: 'Connected' },
    { from: 'Connected', event: 'disconnect', to: 'Connected' },
    { from: 'Connected', event: 'close', to: 'Disconnected' },
  ],
};
