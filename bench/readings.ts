import { appendFileSync } from 'node:fs';
import { writeFiles } from '../test-support/write-files';

/** A made-up plant: the schema, policies and captures that the engine's benchmarks share. */

export const readingSchema = (variant = 0): object => ({
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  type: 'object',
  required: ['device', 'latitude', 'longitude', 'temperature', 'unit'],
  properties: {
    device: { type: 'string', maxLength: 40 + variant },
    latitude: { type: 'number', minimum: -90, maximum: 90 },
    longitude: { type: 'number', minimum: -180, maximum: 180 },
    temperature: { type: 'number' },
    unit: { enum: ['C', 'F'] },
    sequence: { type: 'integer', minimum: 0 },
    samples: { type: 'array', items: { type: 'number' } },
    note: { type: 'string' },
  },
});

/** 200 bytes. Every tenth is invalid. */
export function reading(index: number): string {
  const fields = {
    device: `sensor-${index % 9973}`,
    latitude: index % 10 === 9 ? 120 : (index % 1700) / 20,
    longitude: (index % 3400) / 20,
    temperature: (index % 400) / 10,
    unit: 'F',
    sequence: index,
    samples: [index % 7, 2.5, 3.25, index % 13],
  };
  return JSON.stringify({ ...fields, note: 'n'.repeat(190 - JSON.stringify(fields).length) });
}

export function writeCapture(path: string, count: number, eventAt: (index: number) => object): string {
  for (let start = 0; start < count; start += 10_000) {
    const batch = Array.from({ length: Math.min(10_000, count - start) }, (_, offset) =>
      JSON.stringify(eventAt(start + offset)),
    );
    appendFileSync(path, `${batch.join('\n')}\n`);
  }
  return path;
}

/** Spread evenly over the topics of so many policies. */
export const writeReadings = (path: string, count: number, lines: number): string =>
  writeCapture(path, count, (index) => ({
    topic: `plant/line-${(index * 7919 + Math.floor(index / 10)) % lines}/sensor-${index % 50}/reading`,
    payload: reading(index),
    clientId: `sensor-${index % 9973}`,
  }));

export const validatingPolicy = (id: string, topicFilter: string, schemaId: string): object => ({
  id,
  matching: { topicFilter },
  validation: {
    validators: [
      { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId, version: 'latest' }] } },
    ],
  },
  onFailure: {
    pipeline: [
      {
        id: 'log',
        functionId: 'System.log',
        arguments: { level: 'WARN', message: '${clientId}: ${validationResult}' },
      },
      { id: 'drop', functionId: 'Mqtt.drop', arguments: {} },
    ],
  },
});

const serdes = (way: string, schemaId: string): object => ({
  id: way,
  functionId: `Serdes.${way}`,
  arguments: { schemaId, schemaVersion: 'latest' },
});

/** Its id is its topic. */
export const transformingPolicy = (id: string, from: string, to: string, ...steps: object[]): string =>
  JSON.stringify({
    id,
    matching: { topicFilter: id },
    onSuccess: { pipeline: [serdes('deserialize', from), ...steps, serdes('serialize', to)] },
  });

/** One policy for each line of the plant. They share `schemas` schemas, no two of them equal. */
export function writePlant(folder: string, policies: number, schemas: number): string {
  const files: Record<string, object> = { 'sluice.json': { formatVersion: 1, name: 'Plant' } };
  for (let index = 0; index < schemas; index++) {
    files[`schemas/reading-${index}/meta.json`] = { id: `reading-${index}`, format: 'json' };
    files[`schemas/reading-${index}/schema.json`] = readingSchema(index);
  }
  for (let index = 0; index < policies; index++) {
    const filter = `plant/line-${index}/+/reading`;
    files[`policies/line-${index}.json`] = validatingPolicy(
      `line-${index}`,
      filter,
      `reading-${index % schemas}`,
    );
  }
  return writeFiles(folder, files);
}
