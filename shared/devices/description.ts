import { z } from 'zod';
import { Failure } from '../failure';
import { fieldName } from '../json/field-name';
import { describeFault, parseJson } from '../json/parse';
import type { JsonPath } from '../json/pointer';
import type { Json } from '../json/value';
import { topicFault } from '../mqtt/topic';
import { nearest } from '../text/nearest';
import { quote } from '../text/wording';
import { devicesFile } from '../workspace/files';
import { hideRoundedIntegers } from '../schema/json-schema/long-numbers';
import { drawnKeyOf, drawnShapes, fillIn } from './values';

/** The file that describes simulated devices. docs/traffic.md has the format. */

const maxDevices = 200;
const maxPerSecond = 2000;
const maxDepth = 32;

function checkDrawn(value: Json, path: JsonPath, context: z.RefinementCtx): void {
  if (typeof value !== 'object' || value === null) return;
  const complain = (at: readonly PropertyKey[], message: string): void =>
    context.addIssue({ code: 'custom', path: [...path, ...at], message });
  if (path.length > maxDepth) return complain([], `it is nested deeper than the limit of ${maxDepth}`);
  for (const [key, inner] of Object.entries(value)) checkDrawn(inner ?? null, [...path, key], context);
  const key = drawnKeyOf(value);
  for (const name of key ? [] : Object.keys(value).filter((each) => each.startsWith('$'))) {
    const meant = nearest(name, Object.keys(drawnShapes));
    if (meant) complain([], `${quote(name)} is not known. Use "${meant}"`);
  }
  for (const issue of (key && drawnShapes[key].safeParse(value).error?.issues) ?? [])
    complain(issue.path, issue.message);
}

const template = z
  .custom<Json>((value) => value !== undefined, 'it is missing')
  .superRefine((value, context) => checkDrawn(value, [], context));

const fault = z.strictObject({
  chance: z.number().min(0).max(1),
  set: z.record(z.string(), template).default({}),
  omit: z.array(z.string()).default([]),
  /** Takes the place of the whole payload, and is never encoded. */
  payload: template.optional(),
});

const stream = z.strictObject({
  topic: z.string().superRefine((topic, context) => {
    const message = topicFault(topic);
    if (message) context.addIssue({ code: 'custom', message });
  }),
  everySeconds: z.number().min(0.01).max(86_400).default(1),
  payload: template,
  encodeWith: z.string().min(1).optional(),
  qos: z.literal([0, 1, 2]).default(0),
  retain: z.boolean().default(false),
  userProperties: z.array(z.strictObject({ name: z.string(), value: z.string() })).default([]),
  /** The share of its messages that start a trace. */
  traced: z.number().min(0).max(1).default(0),
  faults: z.array(fault).default([]),
});
export type Stream = z.infer<typeof stream>;

const group = z.strictObject({
  clientId: z.string().min(1).max(200),
  description: z.string().optional(),
  count: z.int().min(1).max(maxDevices).default(1),
  messages: z.array(stream).min(1).max(50),
});

const shape = z.strictObject({ seed: z.int().default(1), devices: z.array(group).min(1).max(maxDevices) });

export interface Device {
  clientId: string;
  /** Its number in its group, from 1. */
  n: number;
  seed: number;
  streams: Stream[];
}

function refuse(clause: string): never {
  throw new Failure(`Cannot use ${devicesFile}: ${clause.replace(/\.$/, '')}.`);
}

/** Throws a Failure that names the place at fault. */
export function readDevices(text: string): Device[] {
  const { fault } = parseJson(text);
  if (fault) refuse(`it is not JSON: ${describeFault(fault)}`);
  const { data, error } = shape.safeParse(JSON.parse(hideRoundedIntegers(text)));
  const [issue] = error?.issues ?? [];
  if (!data)
    refuse(`${issue?.path.length ? `at ${fieldName(issue.path as JsonPath)}: ` : ''}${issue?.message}`);
  const devices = data.devices
    .flatMap(({ clientId, count, messages: streams }) =>
      Array.from({ length: count }, (_, index) => ({
        clientId: fillIn(clientId, { n: index + 1 }),
        n: index + 1,
        streams,
      })),
    )
    .map((device, index) => ({ ...device, seed: data.seed * maxDevices + index }));
  if (devices.length > maxDevices) refuse(`it has more than the limit of ${maxDevices} devices`);
  const twin = devices.find(
    ({ clientId }, index) => devices.findIndex((other) => other.clientId === clientId) < index,
  );
  if (twin) refuse(`two devices have the client id ${quote(twin.clientId)}. Put \${n} in it`);
  const rate = devices
    .flatMap(({ streams }) => streams)
    .reduce((sum, { everySeconds }) => sum + 1 / everySeconds, 0);
  if (rate > maxPerSecond) refuse(`it makes more than the limit of ${maxPerSecond} messages a second`);
  return devices;
}
