/** The main job's schema and policy, and a payload on each side of them. */

export const gpsSchema = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  type: 'object',
  properties: {
    latitude: { type: 'number', minimum: -90, maximum: 90 },
    longitude: { type: 'number', minimum: -180, maximum: 180 },
  },
  required: ['latitude', 'longitude'],
};

export const gpsLogMessage = '${clientId} sent a bad position: ${validationResult}';

export function gpsPolicy({
  id = 'check-gps',
  topicFilter = 'vehicles/+/gps',
  schemaId = 'gps',
  version = 'latest',
} = {}) {
  return {
    id,
    matching: { topicFilter },
    validation: {
      validators: [{ type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId, version }] } }],
    },
    onFailure: {
      pipeline: [
        { id: 'log', functionId: 'System.log', arguments: { level: 'WARN', message: gpsLogMessage } },
        { id: 'drop', functionId: 'Mqtt.drop', arguments: {} },
      ],
    },
  };
}

export const goodPosition = '{"latitude":48.5,"longitude":12.1}';
export const badPosition = '{"latitude":148.5,"longitude":12.1}';
