import { medianRates, perSecond, withBareSockets, withMqttJs } from './flood';
import { startMosquitto } from './mosquitto';
import { reportTarget } from './report';
import { startValidatingSandbox } from './validating-sandbox';

/** QoS 0 through the sandbox, which validates each 200-byte message, beside Mosquitto, which only passes it on. */

const brokers = [await startValidatingSandbox(), await startMosquitto()] as const;
const urls = [brokers[0].url, `mqtt://127.0.0.1:${brokers[1].port}`];
for (const [name, flood, count] of [
  ['bare sockets', withBareSockets, 100_000],
  ['mqtt.js', withMqttJs, 50_000],
] as const) {
  const [sandbox = 0, mosquitto = 0] = await medianRates(flood, count, 7, urls);
  const detail = `${perSecond(sandbox)}; Mosquitto ${perSecond(mosquitto)}`;
  reportTarget(`validating, against Mosquitto, with ${name}`, sandbox / mosquitto, { atLeast: 1 }, detail);
}
for (const broker of brokers) broker.stop();
