import { generate } from 'mqtt-packet';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { reading } from './readings';

/** Publishes numbered readings at a steady rate until it is ended: `flood PORT PER_SECOND`. */

const [port = 0, perSecond = 0] = process.argv.slice(2).map(Number);
const socket = connect(port, '127.0.0.1').setNoDelay();
socket.write(generate({ cmd: 'connect', clientId: 'flood', keepalive: 0 }));
await once(socket, 'data');

const start = performance.now();
for (let sent = 0; ; await sleep(10)) {
  const packets: Buffer[] = [];
  for (const due = ((performance.now() - start) * perSecond) / 1000; sent < due; sent++) {
    const topic = `plant/line-${sent % 20}/sensor-${sent % 251}/reading`;
    packets.push(
      generate({ cmd: 'publish', topic, payload: reading(sent), qos: 0, dup: false, retain: false }),
    );
  }
  socket.write(Buffer.concat(packets));
}
