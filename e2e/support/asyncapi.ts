import { stringify } from 'yaml';

/** A small AsyncAPI document. In a later version, a reading needs `field`. */
export function pumpsApi(field = 'flow') {
  const message = (payload: object, example: unknown) => ({ payload, examples: [{ payload: example }] });
  return Buffer.from(
    stringify({
      asyncapi: '3.0.0',
      info: { title: 'Pumps', version: '1.0.0' },
      defaultContentType: 'application/json',
      servers: { plant: { host: 'broker.example', protocol: 'mqtt', pathname: 'water/{site}' } },
      channels: {
        readings: {
          address: 'pump-{id}/reading',
          messages: { reading: message({ type: 'object', required: [field] }, { [field]: 3.5 }) },
        },
        alarms: {
          address: 'alarms/{tagPath}',
          messages: { alarm: message({ enum: ['dry', 'hot'] }, 'dry') },
        },
      },
    }),
  );
}
