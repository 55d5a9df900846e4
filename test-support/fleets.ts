/** Seeded fleets in several styles, with faults planted in known devices. */

function randomOf(seed: number) {
  let state = seed;
  const next = (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const pick = <T>(items: readonly T[]): T => items[Math.floor(next() * items.length)] as T;
  const hex = (length: number): string =>
    Array.from({ length }, () => pick([...'0123456789abcdef'])).join('');
  return {
    next,
    pick,
    hex,
    number: (from: number, to: number) => Math.round((from + next() * (to - from)) * 10) / 10,
  };
}

type Random = ReturnType<typeof randomOf>;
type Body = Record<string, unknown>;

interface Stream {
  topic: string;
  payload: (random: Random) => Body | number | string;
}

interface Style {
  filters: string[];
  /** The topics of device `n`. Faults go into the first, of the first 40. */
  device: (n: number, random: Random) => Stream[];
  /** The number and the time that a fault spoils. */
  fields: [number: string, time: string];
}

const now = Date.UTC(2026, 4, 4);
const millis = (random: Random): number => now + Math.floor(random.next() * 1e8);
const iso = (random: Random): string => new Date(millis(random)).toISOString();
const sometimes = (random: Random, chance: number, body: Body): Body => (random.next() < chance ? body : {});
const word = (random: Random): string =>
  Array.from({ length: 3 }, () => random.pick([...'bdfgklmnrst']) + random.pick([...'aeiou'])).join('');

export const styles: Record<string, Style> = {
  factory: {
    filters: ['acme/+/+/+/telemetry', 'acme/+/+/+/state', 'acme/+/+/+/energy'],
    fields: ['temperature', 'ts'],
    device(n, random) {
      const base = `acme/${n < 1000 ? random.pick(['lyon', 'porto', 'graz']) : word(random)}/line-${n % 4}/press-${n}`;
      return [
        {
          topic: `${base}/telemetry`,
          payload: (r) => ({
            ts: iso(r),
            temperature: r.number(20, 90),
            rpm: Math.round(r.number(0, 3000)),
            vibration: r.next() < 0.02 ? null : r.number(0, 4),
            ...sometimes(r, 0.01, { note: 'serviced' }),
          }),
        },
        { topic: `${base}/state`, payload: (r) => r.pick(['RUNNING', 'IDLE', 'STOPPED']) },
        { topic: `${base}/energy`, payload: (r) => r.number(0, 500) },
      ];
    },
  },
  'three kinds under one filter': {
    filters: ['devices/+/up', 'rpc/reply/+'],
    fields: ['temperature', 'time'],
    device(n, random) {
      const envelope = (r: Random): Body => ({ time: millis(r), battery: r.number(2, 4) });
      const kind = n % 1000 < 40 ? 'climate' : n % 1000 < 47 ? 'meter' : 'door';
      const bodies = {
        climate: (r: Random) => ({
          ...envelope(r),
          temperature: r.number(-5, 30),
          humidity: r.number(10, 90),
        }),
        meter: (r: Random) => ({
          ...envelope(r),
          phases: [1, 2, 3].map(() => ({ volts: r.number(220, 240) })),
        }),
        door: (r: Random) => ({ ...envelope(r), open: r.next() < 0.5 }),
      };
      return [
        { topic: `devices/${[8, 4, 4, 4, 12].map(random.hex).join('-')}/up`, payload: bodies[kind] },
        {
          topic: 'rpc/reply/ONCE',
          payload: (r) => (r.next() < 0.1 ? { id: 1, error: 'busy' } : { id: 1, result: { ok: true } }),
        },
      ];
    },
  },
  'names without numbers': {
    filters: ['campus/+/+/air', 'campus/+/+/co2', 'campus/+/+/image'],
    fields: ['pressure', 'measuredAt'],
    device(n, random) {
      const base = `campus/${n < 1000 ? random.pick(['north', 'south', 'harbour']) : word(random)}/${word(random)}${word(random)}`;
      return [
        {
          topic: `${base}/air`,
          payload: (r) => ({
            measuredAt: Math.floor(millis(r) / 1000),
            pressure: r.number(980, 1030),
            place: { floor: 1, ...(n % 3 === 0 && { wing: 'east' }) },
            probes: { [r.hex(6) + '12345']: 1 },
            ...sometimes(r, 0.98, { rssi: -60 }),
          }),
        },
        { topic: `${base}/co2`, payload: (r) => ({ value: Math.round(r.number(400, 900)), unit: 'ppm' }) },
        { topic: `${base}/image`, payload: (r) => `\0\x01${r.hex(8)}` },
      ];
    },
  },
  'kind first': {
    filters: ['telemetry/+', 'status/+'],
    fields: ['speed', 'timestamp'],
    device(n, random) {
      const vin = `WV${random.hex(8).toUpperCase()}${n}`;
      return [
        {
          topic: `telemetry/${vin}`,
          payload: (r) => ({
            timestamp: iso(r),
            speed: r.number(0, 120),
            position: n % 2 && r.next() < 0.3 ? null : { lat: 1.5, lon: 2 },
          }),
        },
        {
          topic: `status/${vin}`,
          payload: (r) =>
            n % 16 === 1
              ? { type: 'trailer', value: r.next() < 0.5 }
              : { type: 'truck', value: r.number(0, 9) },
        },
      ];
    },
  },
};

type Fault = (body: Body, fields: Style['fields']) => Body | string;

/** Each with a word of the cause that it must get. */
const faults: [cause: string, Fault][] = [
  ['is a string, not a number', (body, [field]) => ({ ...body, [field]: String(body[field]) })],
  ['is missing', (body, [field]) => ({ ...body, [field]: undefined })],
  ['renamed', (body, [field]) => ({ ...body, [field]: undefined, [field.slice(0, 4)]: body[field] })],
  [
    'another time format',
    (body, [, time]) => {
      const own = body[time] as number | string;
      if (typeof own === 'string') return { ...body, [time]: own.slice(0, 19).replace('T', ' ') };
      return { ...body, [time]: own > 1e11 ? Math.floor(own / 1000) : own * 1000 };
    },
  ],
  ['cut off', (body) => JSON.stringify(body).slice(0, -7)],
  ['is null', (body, [field]) => ({ ...body, [field]: null })],
];

/** A day of 50 devices. On the second, they are other devices, and all healthy. */
export function fleetDay(style: Style, seed: number, day: 1 | 2) {
  const random = randomOf(seed * 2 + day);
  const events: { topic: string; payload: string }[] = [];
  const planted = new Map<string, string>();
  const firstFaulty = Math.floor(random.next() * 30);
  for (let n = 0; n < 50; n++)
    for (const [index, { topic, payload }] of style.device(day === 1 ? n : 1000 + n, random).entries()) {
      const [cause, fault] = (day === 1 && index === 0 && faults[n - firstFaulty]) || [];
      const chance = random.pick([1, 0.3]);
      // One faulty device sends more than all the others together.
      const count =
        fault && n - firstFaulty === seed % faults.length ? 4000 : topic.endsWith('ONCE') ? 6 : 20;
      if (cause) planted.set(topic, cause);
      for (let at = 0; at < count; at++) {
        const healthy = payload(random);
        const sent =
          fault && (at === 3 || random.next() < chance) ? fault(healthy as Body, style.fields) : healthy;
        events.push({
          topic: topic.replace('ONCE', () => random.hex(16)),
          payload: typeof sent === 'string' ? sent : JSON.stringify(sent),
        });
      }
    }
  return { events, planted };
}
