import { derived } from '../../../../shared/derived';
import { fromPointer, isWithin } from '../../../../shared/json/pointer';
import type { Policy } from '../../../../shared/policy/policy';
import { behaviorGraph } from './behavior-graph';
import { dataGraph } from './data-graph';
import { headId, type FlowNode, type Graph } from './graph';

export const graphOf = derived((policy: Policy): Graph =>
  policy.kind === 'data' ? dataGraph(policy) : behaviorGraph(policy),
);

/** The id among these that is closest to a place in the document. One that holds the place beats one beside it. */
export function closestPointer(ids: readonly string[], pointer: string): string | undefined {
  const keys = fromPointer(pointer);
  let best: string | undefined;
  let bestScore = 1;
  for (const id of ids) {
    const own = fromPointer(id);
    const differs = own.findIndex((key, at) => key !== keys[at]);
    const score = (differs === -1 ? own.length : differs) * 2 + Number(isWithin(pointer, id));
    if (score > bestScore) [best, bestScore] = [id, score];
  }
  return best;
}

const nodesById = derived(
  ({ flowNodes }: Graph) => new Map(flowNodes.map((flowNode) => [flowNode.id, flowNode])),
);

/** The card that shows a place in the document. What no other card shows belongs to the first. */
export function flowNodeFor(graph: Graph, pointer: string): FlowNode {
  const flowNodes = nodesById(graph);
  for (let id = pointer; id !== ''; id = id.slice(0, Math.max(0, id.lastIndexOf('/')))) {
    const flowNode = flowNodes.get(id);
    if (flowNode && flowNode.content.type !== 'invitation') return flowNode;
  }
  return flowNodes.get(closestPointer([...flowNodes.keys()], pointer) ?? headId) as FlowNode;
}

/** The card that an arrow key leads to. Up and down follow a column; left and right change columns. */
export function neighbourOf({ flowNodes }: Graph, from: FlowNode, key: string): FlowNode | undefined {
  const sameColumn = ({ x, width }: FlowNode): boolean => x + width === from.x + from.width;
  const tests: Record<string, (flowNode: FlowNode) => boolean> = {
    ArrowUp: (flowNode) => sameColumn(flowNode) && flowNode.y < from.y,
    ArrowDown: (flowNode) => sameColumn(flowNode) && flowNode.y > from.y,
    ArrowLeft: (flowNode) => !sameColumn(flowNode) && flowNode.x < from.x,
    ArrowRight: (flowNode) => !sameColumn(flowNode) && flowNode.x > from.x,
  };
  const distance = ({ y }: FlowNode): number => Math.abs(y - from.y);
  return flowNodes.filter((flowNode) => tests[key]?.(flowNode)).sort((a, b) => distance(a) - distance(b))[0];
}
