import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toPointer } from '../../../../shared/json/pointer';
import { behaviorModels } from '../../../../shared/policy/behavior/table';
import { pipelinesOf, readPolicy } from '../../../../shared/policy/policy';
import { gestures, perform, policyText } from '../../../../test-support/policy-gestures';
import { flowNodeFor, graphOf, neighbourOf } from './projection';
import { stateLayout } from './states';

const overlapping = (boxes) =>
  boxes.flatMap((a, at) =>
    boxes
      .slice(at + 1)
      .filter(
        (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
      )
      .map((b) => [a, b]),
  );
const boxesOf = ({ flowNodes, gaps, diagram }) => [
  ...flowNodes,
  ...gaps.map(({ x, y }) => ({ x: x - 8, y: y - 8, width: 16, height: 16 })),
  ...(diagram ? [diagram] : []),
];

const step = (functionId, more = {}) => ({
  id: 's',
  functionId,
  arguments: { message: 'long '.repeat(20) },
  ...more,
});
const branches = {
  onBranch: ['a', 'b'].map((branchId) => ({ branchId, pipeline: [step('Serdes.serialize')] })),
};
const anyPipeline = fc
  .array(
    fc.constantFrom(step('System.log'), step('Vendor.x'), step('fn:a:1', branches), step('Mqtt.drop'), null),
    { maxLength: 30, size: 'max' },
  )
  .map((pipeline) => ({ pipeline }));
const anyPolicy = fc.oneof(
  fc.record({ onSuccess: anyPipeline, onFailure: anyPipeline }),
  fc.record({
    behavior: fc.constantFrom(...behaviorModels.map(({ id }) => ({ id })), {}),
    onTransitions: fc.array(
      fc.record({ 'Mqtt.OnInboundPublish': anyPipeline, 'Event.OnAny': anyPipeline }, { requiredKeys: [] }),
      { maxLength: 2 },
    ),
  }),
);

test('every step has a card, nothing overlaps, and the arrow keys reach every card', () => {
  fc.assert(
    fc.property(anyPolicy, gestures(['add'], 5), (document, added) => {
      const { policy } = policyText(added.reduce(perform, JSON.stringify(document)));
      const graph = graphOf(policy);
      const ids = graph.flowNodes.map(({ id }) => id);
      expect(new Set(ids).size).toBe(ids.length);
      expect(ids).toEqual(
        expect.arrayContaining(
          pipelinesOf(policy).flatMap(({ steps }) => steps.map(({ path }) => toPointer(path))),
        ),
      );
      expect(overlapping(boxesOf(graph))).toEqual([]);
      const reached = new Set([graph.flowNodes[0]]);
      for (const flowNode of reached)
        for (const key of ['ArrowDown', 'ArrowUp', 'ArrowRight'])
          reached.add(neighbourOf(graph, flowNode, key) ?? flowNode);
      expect(reached.size).toBe(ids.length);
    }),
    { numRuns: 60 },
  );
});

test('adding a step moves nothing above it or on the other path', () => {
  const logs = (count) => ({ pipeline: Array(count).fill(step('System.log')) });
  const placesOf = (count) =>
    graphOf(readPolicy({ onSuccess: logs(count), onFailure: logs(2) })).flowNodes.map(({ id, x, y }) => ({
      id,
      x,
      y,
    }));
  expect(placesOf(60)).toEqual(
    expect.arrayContaining(placesOf(59).filter(({ id }) => id !== '/onSuccess/pipeline')),
  );
});

test.each([
  [[], 'deliverInvalid'],
  [['System.log', 'Mqtt.drop'], 'drop'],
  [['Delivery.redirectTo', 'Mqtt.drop'], 'redirect'],
  [['Mqtt.disconnect'], 'disconnect'],
])('an invalid path of %j ends in %s', (functionIds, fate) => {
  const graph = graphOf(
    readPolicy({
      validation: { validators: [{}] },
      onFailure: { pipeline: functionIds.map((id) => step(id)) },
    }),
  );
  expect(flowNodeFor(graph, '/onFailure/pipeline').content).toEqual({ type: 'fate', fate });
});

test.each([
  ['/onSuccess/pipeline/0/arguments/message', '/onSuccess/pipeline/0'],
  ['/onSuccess/pipeline/0/onBranch/1/pipeline/0/arguments', '/onSuccess/pipeline/0/onBranch/1'],
  ['/onSuccess/pipeline/9', '/onSuccess/pipeline'],
  ['/onFailure', '/onFailure/pipeline'],
  ['/id', '/matching'],
  ['', '/matching'],
])('a problem at %j shows on the card %s', (pointer, id) => {
  expect(
    flowNodeFor(graphOf(readPolicy({ onSuccess: { pipeline: [step('fn:a:1', branches)] } })), pointer).id,
  ).toBe(id);
});

test.each(behaviorModels)(
  'the diagram of $id has every transition, and no state or label on another',
  (model) => {
    const { states, arrows } = stateLayout(model);
    const labels = arrows.map(({ label }) => ({ x: label.x - 20, y: label.y - 7, width: 40, height: 14 }));
    expect(overlapping([...states, ...labels])).toEqual([]);
    expect([
      ...states.flatMap(({ loops }) => loops),
      ...arrows.flatMap(({ transitions }) => transitions),
    ]).toHaveLength(model.transitions.length);
  },
);
