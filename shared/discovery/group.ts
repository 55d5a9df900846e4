import { writeEvent, type EventJson } from '../engine/event';
import type { Violation } from '../engine/ports';
import type { JsonObject } from '../json/value';
import type { Payload } from '../mqtt/message';
import type { Offender } from '../replay/offenders';
import { isEdgeTopic } from '../sparkplug/topic';
import { causesOf } from './causes';
import type { Group } from './findings';
import { findNorm } from './norm';
import type { Device, Shape, Sighting } from './observations';
import { schemaOf } from './schema';
import { suggestionsFor } from './suggestions';
import { countVotes } from './vote';

/** The engine's own validator, so that a replay with the schema finds the same offenders. */
export type Compile = (schema: JsonObject) => Promise<(payload: Payload) => readonly Violation[]>;

const maxExamples = 4;

const exampleOf = ({ topic, clientId }: Device, { example, shape }: Sighting): EventJson =>
  writeEvent({
    type: 'publish',
    clientId,
    message: { topic, payload: example ?? shape.example, qos: 0, retain: false, userProperties: [] },
  });

/** A normal message for each list of shapes, from the first device that has one. */
function examplesOf(devices: readonly Device[], kinds: readonly (readonly Shape[])[]): EventJson[] {
  return kinds.slice(0, maxExamples).flatMap((shapes) => {
    const wanted = new Set(shapes);
    for (const device of devices)
      for (const sighting of device.sightings.values())
        if (wanted.has(sighting.shape)) return exampleOf(device, sighting);
    return [];
  });
}

/** A schema that refused what a third of the devices send would only be noise. */
function formatOf(devices: readonly Device[]): Group['format'] {
  const votes = countVotes(devices, ({ syntax }) => [syntax]);
  const [json = 0, text = 0, binary = 0] = (['json', 'text', 'binary'] as const).map((syntax) =>
    devices.length < 3 ? votes.get(syntax)?.messages : votes.get(syntax)?.devices,
  );
  if (json > 0 && json >= 2 * Math.max(text, binary)) return 'json';
  return binary > 0 && 2 * binary >= text ? 'binary' : 'text';
}

function offenderOf(
  device: Device,
  causes: ReadonlyMap<Shape, string[]>,
  hasClientIds: boolean,
): Offender | [] {
  const invalid = [...device.sightings.values()]
    .filter(({ shape }) => causes.has(shape))
    .sort((a, b) => b.count - a.count);
  const [commonest] = invalid;
  if (!commonest) return [];
  const counts = new Map<string, number>();
  for (const { shape, count } of invalid)
    for (const cause of causes.get(shape) ?? []) counts.set(cause, (counts.get(cause) ?? 0) + count);
  return {
    topic: device.topic,
    ...(hasClientIds && { clientId: device.clientId }),
    total: device.messages,
    invalid: invalid.reduce((sum, { count }) => sum + count, 0),
    causes: [...counts].map(([cause, count]) => ({ cause, count })).sort((a, b) => b.count - a.count),
    example: exampleOf(device, commonest),
    line: commonest.line,
  };
}

export interface Context {
  compile: Compile;
  hasClientIds: boolean;
  isTrusted(device: Device): boolean;
}

const shapesOf = (devices: readonly Device[]): Set<Shape> =>
  new Set(devices.flatMap(({ sightings }) => Array.from(sightings.values(), ({ shape }) => shape)));

/** Learns the norm of the devices under one filter, and finds those that depart from it. */
export async function studyGroup(
  devices: readonly Device[],
  context: Context,
): Promise<Pick<Group, 'format' | 'schema' | 'examples' | 'suggestions'> & { offenders: Offender[] }> {
  const shapes = shapesOf(devices);
  const format = formatOf(devices);
  if (format !== 'json') {
    const examples = examplesOf(devices, [[...shapes].filter(({ syntax }) => syntax === format)]);
    const isSparkplug = 2 * devices.filter(({ topic }) => isEdgeTopic(topic)).length > devices.length;
    return {
      format: isSparkplug ? 'sparkplug' : format,
      schema: null,
      examples,
      suggestions: [],
      offenders: [],
    };
  }
  const norm = findNorm(devices, shapes, shapesOf(devices.filter((device) => context.isTrusted(device))));
  const schema = schemaOf(norm);
  const normal = new Set([...norm.kinds.flat(), ...norm.others]);
  const doubtful = [...shapes].filter((shape) => !normal.has(shape));
  const validate = doubtful.length > 0 ? await context.compile(schema) : () => [];
  const causes = new Map<Shape, string[]>();
  for (const shape of doubtful) {
    const violations = validate(shape.example);
    if (violations.length > 0) causes.set(shape, causesOf(shape, violations, norm));
  }
  const members = new Set(devices);
  const samples = [...normal].flatMap((shape) => shape.samples.filter(({ device }) => members.has(device)));
  return {
    format,
    schema,
    examples: examplesOf(devices, [...norm.kinds, norm.others]),
    suggestions: suggestionsFor(samples.map(({ payload }) => payload)),
    offenders: devices.flatMap((device) =>
      context.isTrusted(device) ? [] : offenderOf(device, causes, context.hasClientIds),
    ),
  };
}
