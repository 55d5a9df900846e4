import { toPointer } from '../../../../shared/json/pointer';
import { validatorsPath } from '../../../../shared/policy/edits/placement';
import type { DataPolicy } from '../../../../shared/policy/policy';
import {
  above,
  below,
  nodeHeight,
  columnWidth,
  graphWidth,
  headId,
  wireInset,
  wireLength,
  type FlowNode,
  type Graph,
} from './graph';
import { drawPipeline } from './pipeline';

const width = columnWidth;
const right = graphWidth - width;

/** The topic and the validators on top, and under them the valid path beside the invalid one. */
export function dataGraph(policy: DataPolicy): Graph {
  const size = { width, height: nodeHeight };
  const topic: FlowNode = { id: headId, x: 0, y: 0, ...size, content: { type: 'topic', policy } };
  const graph: Graph = { flowNodes: [topic], wires: [], gaps: [] };
  const validators = policy.validators.map((validator, index): FlowNode => ({
    id: toPointer(validator.path),
    x: right,
    y: index * (nodeHeight + wireLength),
    ...size,
    content: { type: 'validator', validator },
  }));
  const invitation: FlowNode = {
    id: '/validation',
    x: right,
    y: 0,
    ...size,
    content: { type: 'invitation', adds: 'validator' },
  };

  const middle = nodeHeight / 2;
  graph.gaps.push({
    x: (width + right) / 2 - 2,
    y: middle,
    slot: { list: validatorsPath, index: 0 },
    name: 'a validator',
  });
  let last = topic;
  for (const [index, flowNode] of (validators.length > 0 ? validators : [invitation]).entries()) {
    const points =
      index === 0
        ? [
            { x: width, y: middle },
            { x: right, y: middle },
          ]
        : [below(last), above(flowNode)];
    graph.flowNodes.push(flowNode);
    graph.wires.push({ from: last.id, to: flowNode.id, points });
    const slot = { list: validatorsPath, index: index + 1 };
    if (flowNode !== invitation)
      graph.gaps.push({
        x: below(flowNode).x,
        y: below(flowNode).y + 12,
        slot,
        name: `a validator after validator ${index + 1}`,
      });
    last = flowNode;
  }

  const start = below(last);
  const fork = start.y + 28;
  const column = { y: fork + 38, width, from: last.id };
  drawPipeline(graph, policy.onSuccess, {
    ...column,
    x: 0,
    lead: [start, { x: start.x, y: fork }, { x: wireInset, y: fork }],
    name: 'the valid path',
    path: 'valid',
    fate: 'deliver',
  });
  drawPipeline(graph, policy.onFailure, {
    ...column,
    x: right,
    lead: [start],
    name: 'the invalid path',
    path: 'invalid',
    fate: validators.length > 0 ? 'deliverInvalid' : 'unreached',
  });
  return graph;
}
