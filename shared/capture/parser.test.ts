import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeEvent } from '../engine/event';
import { CaptureParser } from './parser';

function read(text: string, { topic, size = text.length }: { topic?: string; size?: number } = {}) {
  const [events, lines, skipped, notes]: object[][] = [[], [], [], []];
  const parser = new CaptureParser({
    name: 'c',
    bare: topic ? { topic } : undefined,
    skip: (line) => skipped.push(line),
    note: (note) => notes.push(note),
  });
  for (let at = 0; at < text.length; at += size) {
    const batch = parser.push([text.slice(at, at + size)], at + size >= text.length);
    for (let index = 0; index < batch.length; index++) {
      const event = batch.at(index);
      if (event && events.push(writeEvent(event))) lines.push(batch.lineOf(index));
    }
  }
  return { events, lines, skipped, notes };
}

const pairs = (text: string, options?: object) =>
  read(text, options).events.map(({ topic, payload }) => [topic, payload]);
const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
const json = JSON.stringify;

const writers = {
  lines: (all) => all.map((each) => json(each)).join('\n'),
  array: (all) => json(all),
  'indented array': (all) => json(all, null, 2),
  'indented objects': (all) => all.map((each) => json(each, null, '\t')).join('\n'),
  'MQTTX export': (all) =>
    json(
      [{ name: 'lab', subscriptions: [{ topic: '#' }], messages: all, will: { a: [] } }, { messages: [] }],
      null,
      1,
    ),
  'mqttx sub': (all) =>
    `Connected\n${all.map(({ topic, payload }) => `topic: ${topic}, qos: 0, size: 1B\n${payload}\n\n`).join('')}`,
  '%j': (all) =>
    all.map((each) => json({ retain: 0, payloadlen: Buffer.byteLength(each.payload), ...each })).join('\n'),
  '%J': (all) =>
    all
      .map(({ topic, payload }) => `{"topic":${json(topic)},"payloadlen":9,"payload":${payload}}`)
      .join('\n'),
  '-v': (all) => all.map(({ topic, payload }) => `${topic} ${payload}\n`).join(''),
  CSV: (all) => `Topic;Payload\n${all.map(({ topic, payload }) => `${topic};${quoted(payload)}\n`).join('')}`,
  'CSV without a header': (all) => all.map(({ topic, payload }) => `${topic},${payload}\n`).join(''),
  'commented array': (all) => `// Started, at noon\n[\n${all.map((each) => json(each)).join('\n,')}\n]`,
  'unquoted CSV': (all) =>
    `payload,topic\n${all.map(({ topic, payload }) => `${payload},${topic}\n`).join('')}`,
};

test.each(Object.keys(writers))('any messages written as %s read back, wherever the text is cut', (form) => {
  const topic = fc.array(fc.stringMatching(/^[a-zü]{1,5}( \d)?$/), { minLength: 2, maxLength: 4 });
  const text = fc.string({ unit: fc.constantFrom(...'a ,;"\\{}[]:\n€') });
  const body = fc.record({ text, messages: fc.array(fc.record({ topic: text })), n: fc.integer() });
  const message = fc.record({
    topic: topic.map((levels) => levels.join('/')),
    payload: body.map((each) => json(each)),
  });
  fc.assert(
    fc.property(fc.array(message, { minLength: 1 }), fc.integer({ min: 1, max: 300 }), (messages, size) => {
      const { events, skipped } = read(writers[form](messages), { size });
      expect([events, skipped]).toEqual([messages, []]);
    }),
    { numRuns: 40 },
  );
});

test('records that are read ahead are read once, and give the same events in their turn', () => {
  const skipped = [];
  const parser = new CaptureParser({ name: 'c', skip: ({ line }) => skipped.push(line), note: () => {} });
  const [a, b, c] = ['a', 'b', 'c'].map((topic) => json({ topic, payload: '' }));
  const batch = parser.push([[a, '{', b, '{', c].join('\n')], true);
  const topicsOf = (events) => events.map((event) => event?.message.topic);
  expect(topicsOf([batch.at(0), ...batch.slice(1, 3)])).toEqual(['a', undefined, 'b']);
  expect(topicsOf(batch.slice(2, 99))).toEqual(['b', undefined, 'c']);
  expect(topicsOf([1, 2, 3, 4].map(batch.at))).toEqual([undefined, 'b', undefined, 'c']);
  expect([skipped, parser.counts]).toEqual([[2, 4], { events: 3, malformed: 2, filtered: 0 }]);
});

test('any text gives events, skipped lines or one refusal', () => {
  const unit = fc.constantFrom(
    ...'{}[]",:\n \\;',
    '"topic":"a/b"',
    '"payload":',
    '"messages":[',
    'topic,payload\n',
    'a/b 1',
  );
  fc.assert(
    fc.property(
      fc.string({ unit, minLength: 1, maxLength: 40 }),
      fc.constantFrom('t', undefined),
      (text, topic) => {
        try {
          expect(
            read(text, { topic }).lines.every((line) => line >= 1 && line <= text.split('\n').length),
          ).toBe(true);
        } catch (error) {
          expect(error.name).toBe('Failure');
        }
      },
    ),
    { numRuns: 1000 },
  );
});

describe('JSON', () => {
  test('a payload keeps its digits, and Mosquitto its local time and repeated properties', () => {
    const text =
      '{"tst":"2026-03-01T13:00:00.250000Z+0100","topic":"a","qos":1,"retain":1,"payloadlen":9,' +
      '"properties":{"user-properties":{"k":"1","k":"2"}},"payload":{"t":21.0,"n":18446744073709551615}}';
    expect(read(text).events).toEqual([
      {
        topic: 'a',
        payload: '{"t":21.0,"n":18446744073709551615}',
        qos: 1,
        retain: true,
        userProperties: ['1', '2'].map((value) => ({ name: 'k', value })),
        timestamp: Date.UTC(2026, 2, 1, 12, 0, 0, 250),
      },
    ]);
  });

  test.each([
    ['"payloadlen":2,"payload":"on"', { payload: 'on' }],
    ['"payloadlen":4,"payload":"on"', { payload: '"on"' }],
    ['"payloadlen":0,"payload":null', { payload: '' }],
    ['"payloadlen":4,"payload":null', { payload: 'null' }],
    ['"payload":{"type":"Buffer","data":[255,0]}', { payloadBase64: '/wA=' }],
    [
      '"payload":"\uFFFD","packet":{"qos":2,"payload":{"type":"Buffer","data":[255]}}',
      { payloadBase64: '/w==', qos: 2 },
    ],
    [
      '"Message":"x","QoS":"AT_LEAST_ONCE","time":1767225600.5',
      { payload: 'x', qos: 1, timestamp: 1767225600500 },
    ],
    ['"payload":"x","timestamp":"2026-01-01 00:00:00"', { payload: 'x', timestamp: 1767225600000 }],
    ['"payload":"x","timestamp":5', { payload: 'x', timestamp: 5 }],
    ['"payloadBase64":"/w==","value":1', { payloadBase64: '/w==' }],
  ])('%s', (members, event) =>
    expect(read(`{"topic":"a",${members}}`).events).toEqual([{ topic: 'a', ...event }]),
  );

  test('a binary payload that Mosquitto cut at a zero byte is skipped', () => {
    expect(read('{"topic":"a","payloadlen":5,"payload":"\\b–\\u0001"}').skipped).toEqual([
      { line: 1, message: expect.stringContaining('binary') },
    ]);
  });

  test('a damaged record costs only itself', () => {
    const good = json({ topic: 'a', payload: '1' }, null, 1);
    const { lines, skipped } = read(
      `${good}\n{\n "topic": "a",\n "payl\n${good}\nError: oops\n${good}\n{\n "topic"`,
    );
    expect([lines, skipped.map(({ line }) => line)]).toEqual([
      [1, 8, 13],
      [5, 12, 17],
    ]);
  });
});

describe('mosquitto_sub -v', () => {
  test.each([
    ['plant/line 1/speed', '21.5'],
    ['home/Living Room', '{"on": true}'],
    ['home/Living Room', 'ON'],
    ['plant/status', 'connection lost'],
    ['plant/wind', '12 km/h'],
    ['plant/place', '48.1 11.6'],
    ['plant/log', 'failed: {"code": 1}'],
    ['plant/list', '[1, 2]'],
    ['plant/cut', '{"a": 1, "b'],
    ['plant/xml', '<a>\n  <b/>\n</a>'],
    ['plant/pretty', '{\n  "a": [\n    1\n  ]\n}'],
    ['temperature', '21'],
  ])('%s %j', (topic, payload) => {
    expect(pairs(`a/b 1\n${topic} ${payload}\nc/d (null)\n`)).toEqual([
      ['a/b', '1'],
      [topic, payload],
      ['c/d', ''],
    ]);
  });

  test('a guess is said once, and a topic seen before settles it', () => {
    expect(read('a/b c 1\na/d e 2\n').notes).toEqual([
      expect.stringContaining('line 1 the topic is taken to be "a/b c"'),
    ]);
    expect(pairs('a/b ok\na/b error 5\n')).toEqual([
      ['a/b', 'ok'],
      ['a/b', 'error 5'],
    ]);
  });

  test('times, hexadecimal and the lines of -d are understood', () => {
    const text =
      'Client (null) sending CONNECT\n1767225600.25 a/b 08960100ff\n1767225601.0 a/c \nTimed out\n';
    expect(read(text)).toMatchObject({
      events: [
        { topic: 'a/b', payloadBase64: 'CJYBAP8=', timestamp: 1767225600250 },
        { topic: 'a/c', payload: '' },
      ],
      skipped: [],
    });
  });
});

test('CSV as a spreadsheet saves it', () => {
  const text =
    'sep=;\nLine 4;;\n\nTime (UTC);Topic;Payload;Retain\n01/02/2026;a/b;"{\n""n"": 1}";WAHR\n;;;\n;a/c;21,5;FALSCH\n;a/d;1;no;x\n';
  expect(read(text)).toEqual({
    events: [
      { topic: 'a/b', payload: '{\n"n": 1}', retain: true },
      { topic: 'a/c', payload: '21,5' },
    ],
    lines: [5, 8],
    skipped: [{ line: 9, message: expect.stringContaining('5 cells') }],
    notes: [expect.stringContaining('"01/02/2026" on line 5 are ignored')],
  });
});

test.each([
  ['21.5\nhello there\n', ['21.5', 'hello there']],
  ['{"a":\n{"a":1}\n{"a":2}', ['{"a":', '{"a":1}', '{"a":2}']],
  ['{\n "a": 1\n}\n{\n "a": 2\n}', ['{\n "a": 1\n}', '{\n "a": 2\n}']],
  ['[{"a":1.0},\n{"a":2}]', ['{"a":1.0}', '{"a":2}']],
  ['[\n[1]\n]', ['[\n[1]\n]']],
  ['{\n"topic": "", "value": ""\n}', ['{\n"topic": "", "value": ""\n}']],
  ['[1,2]\n[3]', ['[1,2]', '[3]']],
  ['{"topic":"news","value":1}', ['{"topic":"news","value":1}']],
  ['12 km/h\n13 km/h', ['12 km/h', '13 km/h']],
])('%j is payloads alone', (text, payloads) => {
  expect(pairs(text, { topic: 't' })).toEqual(payloads.map((payload) => ['t', payload]));
});

test.each([
  ['{"a":1}\n{"a":2}', '--topic'],
  ['time,speed\n1,2', 'header'],
  ['// {"topic": "a", "payload": 1}', 'no event'],
  ['PK\x03\x04\0\0', 'workbook'],
  ['- name: lab\n  messages:\n    - topic: a/b', 'MQTTX'],
])('%j is refused with a way out', (text, advice) => expect(() => read(text)).toThrow(advice));

test('without a header, a row may begin with a time and its payload may hold commas', () => {
  expect(read('2026-01-01 00:00:00.5,/lab/a,on, at last\n2026-01-01 00:00:01,/lab/b,"1,5"\n').events).toEqual(
    [
      { topic: '/lab/a', payload: 'on, at last', timestamp: 1767225600500 },
      { topic: '/lab/b', payload: '1,5', timestamp: 1767225601000 },
    ],
  );
  expect(pairs('a/b 21,5\na/c 22,5\n')).toEqual([
    ['a/b', '21,5'],
    ['a/c', '22,5'],
  ]);
});
