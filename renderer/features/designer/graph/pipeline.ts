import { toPointer } from '../../../../shared/json/pointer';
import { asString } from '../../../../shared/json/value';
import { endOf } from '../../../../shared/policy/edits/placement';
import { functionOf } from '../../../../shared/policy/functions/table';
import type { Pipeline, Step } from '../../../../shared/policy/policy';
import {
  above,
  below,
  nodeHeight,
  outcomeHeight,
  wireInset,
  wireLength,
  type Box,
  type FlowNode,
  type PathOutcome,
  type InsertPoint,
  type Graph,
  type Point,
} from './graph';

export interface Column extends Point {
  width: number;
  /** The card that leads here, and the wire from it, up to its last bend. */
  from: string;
  lead: Point[];
  /** Completes "Add a step to ...". */
  name: string;
  path?: InsertPoint['path'];
  /** If no step ends it. */
  fate: PathOutcome;
}

const branchIndent = 48;

/** Guessed from the text rather than measured, so that a layout needs no second pass. */
function heightOfStep(step: Step, width: number): number {
  const texts = functionOf(step.functionId)?.arguments.filter(({ type }) => type === 'template') ?? [];
  const length = texts.reduce((sum, { name }) => sum + asString(step.arguments[name]).length, 0);
  return length * 6 > width - 56 ? nodeHeight + 18 : nodeHeight;
}

/** Draws a script's branches beside the wire that leaves it. Returns where they end. */
function drawBranches(graph: Graph, script: FlowNode, { branches }: Step): number {
  const start = below(script);
  let { y } = start;
  for (const branch of branches) {
    const id = toPointer(branch.path.slice(0, -1));
    const box = {
      x: script.x + branchIndent,
      y: y + 8,
      width: script.width - branchIndent,
      height: nodeHeight,
    };
    const middle = box.y + nodeHeight / 2;
    graph.flowNodes.push({ id, ...box, content: { type: 'branch', branch } });
    graph.wires.push({
      from: script.id,
      to: id,
      points: [start, { x: start.x, y: middle }, { x: box.x, y: middle }],
    });
    y = below(box).y;
  }
  return y;
}

/** Draws a pipeline downward, from its first step to its fate. Returns its lowest box. */
export function drawPipeline(graph: Graph, { path, steps }: Pipeline, column: Column): Box {
  const { x, width } = column;
  const end = endOf(steps.map(({ functionId }) => functionId));
  let { y, from, lead } = column;
  let isReached = true;

  function add(flowNode: FlowNode): FlowNode {
    graph.flowNodes.push(flowNode);
    if (isReached) graph.wires.push({ from, to: flowNode.id, points: [...lead, above(flowNode)] });
    from = flowNode.id;
    lead = [below(flowNode)];
    return flowNode;
  }
  function addGap(index: number): void {
    const place = index === steps.length ? `to ${column.name}` : `before step ${index + 1} of ${column.name}`;
    const label = index === 0 ? column.path : undefined;
    graph.gaps.push({
      x: x + wireInset,
      y: y - wireLength / 2 - 2,
      slot: { list: path, index },
      name: `a step ${place}`,
      path: label,
    });
  }
  function addStep(step: Step): void {
    const flowNode = add({
      id: toPointer(step.path),
      x,
      y,
      width,
      height: heightOfStep(step, width),
      content: { type: 'step', step },
    });
    y = drawBranches(graph, flowNode, step) + wireLength;
  }

  steps.slice(0, end + 1).forEach((step, index) => {
    addGap(index);
    addStep(step);
  });
  const ending = functionOf(steps[end]?.functionId ?? '')?.ends;
  if (ending) y -= wireLength / 2 - 2;
  else addGap(steps.length);
  const fate = add({
    id: toPointer(path),
    x,
    y,
    width,
    height: outcomeHeight,
    content: { type: 'fate', fate: ending ?? column.fate },
  });

  // Steps after a terminal one never run, so no wire leads to them.
  isReached = false;
  y += outcomeHeight + wireLength / 2;
  steps.slice(end + 1).forEach(addStep);
  return graph.flowNodes.at(-1) ?? fate;
}
