import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bdSeq, encode, messageOf, plant, type Sent } from '../../test-support/sparkplug';
import { Budget } from './budget';
import { SessionChecker } from './checker';

function check(sent: Sent[], checker = new SessionChecker()) {
  sent.forEach((each, at) => checker.add(messageOf(each), at + 1));
  return checker.report();
}
const found = (sent: Sent[]) => check(sent).problems.map(({ code, line }) => `${code} ${line}`);

const speed = { name: 'Speed', alias: 1, datatype: 3, intValue: 0 };
const birth = (seq = 0, session = 0): Sent => ({
  topic: 'g/NBIRTH/n',
  seq,
  metrics: [bdSeq(session), speed],
});
const death = (session: number): Sent => ({ topic: 'g/NDEATH/n', metrics: [bdSeq(session)] });
const data = (seq: number, metric: Record<string, unknown> = { alias: 1, intValue: 5 }): Sent => ({
  topic: 'g/NDATA/n',
  seq,
  metrics: [metric],
});
const device = (type: string, seq: number, alias = 2): Sent => ({
  topic: `g/${type}/n/d`,
  seq,
  metrics: [{ ...speed, alias }],
});
const run = (...seqs: number[]) => [birth(seqs[0]), ...seqs.slice(1).map((seq) => data(seq))];

test.each<[string, Sent[], string[]]>([
  ['a wrap', run(254, 255, 0, 1), []],
  ['a brief reordering', run(254, 1, 0, 255, 2), []],
  ['a message that is very late', run(0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 1, 12), ['seq-gap 2']],
  ['a gap at the end', run(0, 1, 4), ['seq-gap 3']],
  ['two gaps', run(0, 2, 3, 5, 6), ['seq-gap 2', 'seq-gap 4']],
  ['an older message again', run(0, 1, 2, 3, 1, 4), ['seq-duplicate 5']],
  ['a counter that starts again', run(50, 51, 0, 1, 2), ['seq-gap 3']],
  ['a counter that does not wrap', run(255, 256, 257), ['seq-gap 2']],
  ['a stale and a repeated death', [birth(0, 1), death(0), data(1), death(1), death(1)], []],
  ['data after a death', [birth(), death(0), data(1), data(2), birth(0, 1), data(1)], ['data-after-death 3']],
  ['a death with no birth to compare', [data(9), death(3), data(10)], []],
  [
    'data after a device died',
    [birth(), device('DBIRTH', 1), device('DDEATH', 2), device('DDATA', 3), device('DDATA', 4)],
    ['data-after-death 4'],
  ],
  [
    'a device left out of a rebirth',
    [birth(), device('DBIRTH', 1), birth(), device('DDATA', 1), device('DDATA', 2)],
    ['missing-birth 4'],
  ],
  [
    "the node's alias in a device",
    [birth(), device('DBIRTH', 1, 1), device('DDATA', 2, 1)],
    ['duplicate-alias 2'],
  ],
  [
    'an unknown alias, often',
    [birth(), ...[1, 2, 3].map((seq) => data(seq, { alias: 7, intValue: 1 }))],
    ['unknown-alias 2'],
  ],
  ['an unknown name', [birth(), data(1, { name: 'Sped', intValue: 1 })], ['unknown-metric 2']],
  ['another datatype', [birth(), data(1, { alias: 1, datatype: 7, intValue: 1 })], ['wrong-type 2']],
  [
    'a number out of range',
    [{ ...birth(), metrics: [{ name: 'a', datatype: 5, intValue: 256 }] }],
    ['wrong-type 1'],
  ],
  [
    'half an element',
    [{ ...birth(), metrics: [{ name: 'a', datatype: 23, bytesValue: [1] }] }],
    ['wrong-type 1'],
  ],
  ['a STATE that is no JSON', [{ topic: 'STATE/scada', raw: 'ONLINE' }], ['malformed-payload 1']],
])('%s', (_, sent, problems) => expect(found(sent)).toEqual(problems));

test('says who is online, and ignores an older STATE and other topics', () => {
  const checker = new SessionChecker();
  for (const [topic, payload] of [
    ['spBv1.0/STATE/NDATA', '{"online":true,"timestamp":5}'],
    ['spBv1.0/STATE/NDATA', '{"online":false,"timestamp":4}'],
    ['STATE/old', 'OFFLINE'],
    ['STATE/door', 'open'],
    ['spBv1.0x/a', 'b'],
  ])
    checker.add({ topic, payload, retain: true });
  expect(check(plant, checker)).toMatchObject({
    hosts: [
      { host: 'NDATA', online: true },
      { host: 'old', online: false },
    ],
    nodes: [
      {
        group: 'Graz',
        online: true,
        devices: [{ device: 'press-1', online: true, metrics: 6 }, { online: false }],
      },
      { node: 'oven', online: false },
    ],
    problems: [{ line: 6 }, { line: 7 }, { line: 9 }],
  });
});

test('what was missed while nobody listened is no fault', () => {
  const checker = new SessionChecker();
  check([birth(), device('DBIRTH', 1), device('DDEATH', 2)], checker);
  checker.interrupt();
  expect(check([data(80, { alias: 9, intValue: 1 }), device('DDATA', 81)], checker).problems).toEqual([]);
});

test('its state is bounded, and it says so', () => {
  const births = Array.from({ length: 100 }, (_, at) => ({ ...birth(), topic: `g/NBIRTH/n${at}` }));
  const small = () => new SessionChecker(new Budget(20_000));
  const { nodes, notes, problems } = check(births, small());
  expect(nodes.length).toBeLessThan(10);
  expect({ notes, problems }).toEqual({ notes: [expect.stringContaining('limit')], problems: [] });
  expect(check(Array(100).fill(birth()), small()).notes).toEqual([]);
  const flood = check(Array.from({ length: 10_001 }, (_, at) => ({ topic: `${at}`, raw: '' })));
  expect([flood.problems.length, flood.notes.length]).toEqual([10_000, 1]);
});

const actions = [
  'data',
  'null',
  'template',
  'zip',
  'rebirth',
  'reconnect',
  'replug',
  'command',
  'state',
] as const;

/** Two nodes with a device each. Every birth hands out new aliases. */
const lawful = fc
  .array(
    fc.record({
      node: fc.nat(1),
      action: fc.constantFrom(...actions),
      seq: fc.constantFrom(0, 77, 253, 255),
    }),
    { minLength: 5, maxLength: 40, size: 'max' },
  )
  .map((steps) => {
    const sent: Sent[] = [];
    const nodes = ['a', 'b'].map((id) => ({ id, seq: 0, session: -1, alias: 0 }));
    for (const { node: at, action, seq } of steps) {
      const node = nodes[at];
      const send = (type: string, metrics: Sent['metrics']) =>
        sent.push({
          topic: `g/${type}/${node.id}${type[0] === 'D' ? '/d' : ''}`,
          seq: node.seq++ % 256,
          metrics,
        });
      const motor = (more: object) => ({ metrics: [{ name: 'Rpm', intValue: 3, ...more }] });
      const bearDevice = () =>
        send('DBIRTH', [
          { ...speed, alias: (node.alias += 2) },
          { name: 'M', alias: node.alias + 1, datatype: 19, templateValue: motor({ datatype: 6 }) },
        ]);
      const die = (session: number) => sent.push({ ...death(session), topic: `g/NDEATH/${node.id}` });
      if (node.session < 0 || action === 'rebirth' || action === 'reconnect') {
        if (node.session < 0 || action === 'reconnect') die(node.session++ & 255);
        node.seq = seq;
        send('NBIRTH', [bdSeq(node.session), speed]);
        bearDevice();
        if (action === 'reconnect') die(node.session + 100);
      } else if (action === 'replug') {
        send('DDEATH', []);
        bearDevice();
      } else if (action === 'command')
        sent.push({
          topic: `g/NCMD/${node.id}`,
          metrics: [{ name: 'Node Control/Rebirth', datatype: 11, booleanValue: true }],
        });
      else if (action === 'state') sent.push({ topic: 'STATE/scada', raw: '{"online":true,"timestamp":1}' });
      else if (action === 'null') send('NDATA', [{ alias: 1, isNull: true, isHistorical: true }]);
      else if (action === 'template') send('DDATA', [{ alias: node.alias + 1, templateValue: motor({}) }]);
      else if (action === 'zip') {
        const body = gzipSync(encode(data(node.seq++ % 256)));
        const metrics = [{ name: 'algorithm', datatype: 12, stringValue: 'GZIP' }];
        sent.push({
          topic: `g/NDATA/${node.id}`,
          raw: encode({ uuid: 'SPBV1.0_COMPRESSED', body, metrics }),
        });
      }
      send('DDATA', [{ alias: node.alias, intValue: 2 ** 32 - 1 }]);
    }
    return sent;
  });

test('a lawful session, cut anywhere, has no problem', () => {
  fc.assert(
    fc.property(lawful, fc.nat(), fc.nat(), (sent, from, length) => {
      expect(found(sent)).toEqual([]);
      expect(found(sent.slice(from % sent.length).slice(0, 1 + (length % sent.length)))).toEqual([]);
    }),
    { numRuns: 200 },
  );
});

/** What each puts in place of a message, and the types that it applies to. */
const faults: [RegExp, RegExp, (sent: Sent, by: number) => Sent[]][] = [
  [
    /^malformed-payload/,
    /\/[ND](BIRTH|DATA|CMD)|DDEATH/,
    (sent) => [{ ...sent, raw: Uint8Array.of(0x12, 0x40, 1) }],
  ],
  [/^malformed-topic/, /\/[ND](BIRTH|DATA)|DDEATH/, (sent) => [{ ...sent, topic: `${sent.topic}/x/y` }]],
  [/^seq-duplicate/, /DATA/, (sent) => [sent, sent]],
  [/^seq-/, /DDATA|DBIRTH/, (sent, by) => [{ ...sent, seq: (sent.seq + by) % 256 }]],
  [/^unknown-alias/, /DDATA/, (sent) => [{ ...sent, metrics: [{ alias: 9999, intValue: 1 }] }]],
  [
    /^wrong-type/,
    /DDATA/,
    (sent) => [{ ...sent, metrics: [{ alias: sent.metrics[0].alias, stringValue: '1' }] }],
  ],
  [
    /^duplicate-alias/,
    /DBIRTH/,
    (sent) => [{ ...sent, metrics: sent.metrics.map((metric) => ({ ...metric, alias: 500 })) }],
  ],
];

test('one planted fault gives one problem, on its topic', () => {
  const by = fc.oneof(fc.constantFrom(1, 2, 3, 254, 255), fc.integer({ min: 1, max: 255 }));
  fc.assert(
    fc.property(
      lawful,
      fc.constantFrom(...faults),
      fc.nat(),
      by,
      (sent, [code, types, plantIn], pick, offset) => {
        const places = [...sent.keys()].filter((at) => types.test(sent[at].topic));
        const at = places[pick % places.length];
        const planted = plantIn(sent[at], offset);
        expect(check(sent.toSpliced(at, 1, ...planted)).problems).toMatchObject([
          {
            code: expect.stringMatching(code),
            topic: `spBv1.0/${planted[0].topic}`,
            line: at + planted.length,
          },
        ]);
      },
    ),
    { numRuns: 600 },
  );
});

test('a lost DBIRTH is one gap', () => {
  fc.assert(
    fc.property(lawful, fc.nat(), (sent, pick) => {
      const places = [...sent.keys()].filter((at) => sent[at].topic.includes('DBIRTH'));
      expect(check(sent.toSpliced(places[pick % places.length], 1)).problems).toMatchObject([
        { code: 'seq-gap' },
      ]);
    }),
  );
});
