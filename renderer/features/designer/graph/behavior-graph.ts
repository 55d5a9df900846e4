import { toPointer } from '../../../../shared/json/pointer';
import { modelOf } from '../../../../shared/policy/behavior/table';
import type { BehaviorPolicy } from '../../../../shared/policy/policy';
import {
  above,
  below,
  nodeHeight,
  graphWidth,
  headId,
  wireLength,
  type FlowNode,
  type Content,
  type Graph,
} from './graph';
import { drawPipeline } from './pipeline';
import { diagramWidth, stateLayout } from './states';

const width = 296;
const right = graphWidth - width;

/** The clients and their model on the left, and the pipelines under each other on the right. */
export function behaviorGraph(policy: BehaviorPolicy): Graph {
  const size = { x: 0, width: diagramWidth, height: nodeHeight };
  const clients: FlowNode = { id: headId, y: 0, ...size, content: { type: 'clients', policy } };
  const model: FlowNode = {
    id: '/behavior',
    y: nodeHeight + 16,
    ...size,
    content: { type: 'model', policy },
  };
  const description = modelOf(policy.modelId);
  const graph: Graph = {
    flowNodes: [clients, model],
    wires: [{ from: clients.id, to: model.id, points: [below(clients), above(model)] }],
    gaps: [],
    diagram: description && { ...size, y: below(model).y, height: stateLayout(description).height },
  };

  let y = 0;
  function addHead(id: string, content: Content): FlowNode {
    const flowNode = { id, x: right, y, width, height: nodeHeight, content };
    const [start, bend, end] = [model.y + nodeHeight / 2, diagramWidth + 14, y + nodeHeight / 2];
    const points = [
      { x: diagramWidth, y: start },
      { x: bend, y: start },
      { x: bend, y: end },
      { x: right, y: end },
    ];
    graph.flowNodes.push(flowNode);
    graph.wires.push({ from: model.id, to: id, points });
    y += nodeHeight + wireLength;
    return flowNode;
  }

  for (const rule of policy.rules) {
    if (rule.reactions.length === 0) addHead(toPointer(rule.path), { type: 'reaction', rule });
    for (const reaction of rule.reactions) {
      const head = addHead(toPointer(reaction.path.slice(0, -1)), { type: 'reaction', rule, reaction });
      const name = `${rule.fromState} to ${rule.toState} on ${reaction.trigger}`;
      const column = { x: right, y, width, from: head.id, lead: [below(head)], name };
      const fate = reaction.trigger === 'close' || reaction.trigger === 'disconnect' ? 'gone' : 'carryOn';
      y = below(drawPipeline(graph, reaction, { ...column, fate })).y + wireLength;
    }
  }
  addHead('/onTransitions', { type: 'invitation', adds: 'reaction' });
  return graph;
}
