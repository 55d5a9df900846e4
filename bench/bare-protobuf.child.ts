import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import protobuf from 'protobufjs';
import { sparkplugProto } from './sparkplug';

/** The least that turning Protobuf into JSON could do: read each line, decode its payload, and write that as text. */

const type = protobuf.parse(sparkplugProto).root.lookupType('Payload');
let delivered = 0;
createInterface({ input: createReadStream(process.argv[2] ?? ''), crlfDelay: Infinity })
  .on('line', (line) => {
    const { payloadBase64 } = JSON.parse(line) as { payloadBase64: string };
    const message = type.decode(Buffer.from(payloadBase64, 'base64'));
    if (JSON.stringify(type.toObject(message, { longs: String, enums: String, bytes: String }))) delivered++;
  })
  .on('close', () => console.log(JSON.stringify({ delivered })));
