import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import protobuf from 'protobufjs';
import { sparkplugProto } from '../shared/sparkplug/proto';

/** Reads each line and decodes its payload, and checks nothing. */

const type = protobuf.parse(sparkplugProto).root.lookupType('Payload');
let messages = 0;
createInterface({ input: createReadStream(process.argv[2] ?? ''), crlfDelay: Infinity })
  .on('line', (line) => {
    type.decode(Buffer.from((JSON.parse(line) as { payloadBase64: string }).payloadBase64, 'base64'));
    messages++;
  })
  .on('close', () => console.log(JSON.stringify({ messages, problems: [] })));
