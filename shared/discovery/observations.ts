import { defaultClientId } from '../engine/event';
import type { ClientEvent } from '../engine/trace';
import { detached, type Payload } from '../mqtt/message';
import { createShaper, syntaxOfShape, type Syntax } from './shape';
import { SparkplugExamples } from './sparkplug-examples';

/** What each device has sent, as counts of shapes with an example each. Its memory does not grow with the messages. */

export interface Shape {
  syntax: Syntax;
  example: Payload;
  devices: number;
  messages: number;
  /** Spread over the whole time, for suggesting ranges. */
  samples: { device: Device; payload: Payload }[];
  nextSample: number;
}

/** One device's messages of one shape. */
export interface Sighting {
  shape: Shape;
  count: number;
  /** The first. Left out once very many devices have shown the shape. */
  example: Payload | undefined;
  line: number | undefined;
}

/** A topic or, where the capture names clients, one client on it. */
export interface Device {
  topic: string;
  clientId: string;
  messages: number;
  sightings: Map<number, Sighting>;
}

export const limits = { devices: 200_000, shapes: 50_000, sightings: 1_000_000, exampleBytes: 48 * 2 ** 20 };
const maxOwnExamples = 5000;

export class Observations {
  /** All messages, also those that a limit left out. */
  total = 0;
  readonly leftOut = { pastDevices: 0, pastShapes: 0 };
  hasClientIds = false;
  readonly sparkplug = new SparkplugExamples();
  private readonly byKey = new Map<string, Device>();
  private readonly shapes = new Map<number, Shape>();
  private readonly shapeOf = createShaper();
  private sightings = 0;
  private exampleBytes = 0;

  get devices(): Iterable<Device> {
    return this.byKey.values();
  }

  /** `line` is the message's place in its capture. */
  add({ clientId, message }: ClientEvent, line?: number): void {
    if (!message) return;
    this.total++;
    this.sparkplug.add(message);
    const device = this.deviceOf(message.topic, clientId);
    if (!device) return void this.leftOut.pastDevices++;
    const { payload } = message;
    const hash = this.shapeOf(payload);
    const sighting = device.sightings.get(hash) ?? this.firstSighting(device, hash, payload, line);
    if (!sighting) return void this.leftOut.pastShapes++;
    const { shape } = sighting;
    device.messages++;
    sighting.count++;
    if (++shape.messages < shape.nextSample) return;
    shape.nextSample += Math.ceil(shape.messages / 32);
    if (this.hasRoom(payload, 0.25)) shape.samples.push({ device, payload: this.stored(payload) });
  }

  private deviceOf(topic: string, clientId: string): Device | undefined {
    const key = clientId === defaultClientId ? topic : `${topic}\0${clientId}`;
    let device = this.byKey.get(key);
    if (device || this.byKey.size >= limits.devices) return device;
    device = { topic: detached(topic), clientId: detached(clientId), messages: 0, sightings: new Map() };
    this.hasClientIds ||= key !== topic;
    this.byKey.set(key === topic ? device.topic : detached(key), device);
    return device;
  }

  private firstSighting(device: Device, hash: number, payload: Payload, line?: number): Sighting | undefined {
    let shape = this.shapes.get(hash);
    const isFull = !shape && (this.shapes.size >= limits.shapes || !this.hasRoom(payload, 1));
    if (isFull || this.sightings >= limits.sightings) return undefined;
    const isKept = !shape || (shape.devices < maxOwnExamples && this.hasRoom(payload, 0.75));
    const example = isKept ? this.stored(payload) : undefined;
    shape ??= {
      syntax: syntaxOfShape(hash),
      example: example ?? '',
      devices: 0,
      messages: 0,
      samples: [],
      nextSample: 1,
    };
    this.shapes.set(hash, shape);
    shape.devices++;
    this.sightings++;
    const sighting = { shape, count: 0, example, line };
    device.sightings.set(hash, sighting);
    return sighting;
  }

  /** What matters less may fill only a share of the room. */
  private hasRoom(payload: Payload, share: number): boolean {
    return this.exampleBytes + payload.length <= limits.exampleBytes * share;
  }

  private stored(payload: Payload): Payload {
    this.exampleBytes += payload.length;
    return detached(payload);
  }
}
