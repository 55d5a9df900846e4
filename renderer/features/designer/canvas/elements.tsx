import { Handle, Position, type Edge, type EdgeProps, type Node, type NodeProps } from '@xyflow/react';
import { useState, type ReactNode } from 'react';
import { toPointer } from '../../../../shared/json/pointer';
import type { Box, FlowNode, InsertPoint, Graph, Wire } from '../graph/graph';
import type { TracedPath } from '../graph/traced-path';
import { FlowNodeView } from './flow-node-view';
import { InsertPointView } from './insert-point-view';
import { Line } from './line';
import { StateDiagram } from './state-diagram';

/** A graph as React Flow takes it. Every size and route is known, so nothing waits for a measurement. */

type Shown = { flowNode: FlowNode } | { gap: InsertPoint; isTarget: boolean } | { diagram: true };
type ViewNode = Node<Shown>;
type WireEdge = Edge<{ wire: Wire; isTaken: boolean }>;

// React Flow draws an edge only between handles, though these edges bring their own routes.
const handles = (['source', 'target'] as const).map((type) => ({ type, position: Position.Top, x: 0, y: 0 }));

const handleViews = handles.map(({ type, position }) => (
  <Handle key={type} type={type} position={position} isConnectable={false} style={{ visibility: 'hidden' }} />
));

const View = ({ data }: NodeProps<ViewNode>): ReactNode => (
  <>
    {'flowNode' in data ? (
      <FlowNodeView {...data} />
    ) : 'gap' in data ? (
      <InsertPointView {...data} />
    ) : (
      <StateDiagram />
    )}
    {handleViews}
  </>
);

const WireView = ({ data }: EdgeProps<WireEdge>): ReactNode =>
  data && <Line points={data.wire.points} radius={10} emphasis={data.isTaken ? 'taken' : undefined} />;

export const nodeTypes = { view: View };
export const edgeTypes = { wire: WireView };

const node = (id: string, { x, y, width, height }: Box, data: Shown): ViewNode => ({
  id,
  type: 'view',
  position: { x, y },
  width,
  height,
  measured: { width, height },
  handles,
  data,
  domAttributes: { 'aria-roledescription': undefined },
});

const plus = 18;

export const nodesOf = ({ flowNodes, gaps, diagram }: Graph, target: InsertPoint | undefined): ViewNode[] => [
  ...(diagram ? [node('states', diagram, { diagram: true })] : []),
  ...flowNodes.map((flowNode) => node(flowNode.id, flowNode, { flowNode })),
  ...gaps.map((gap) =>
    node(
      `+${toPointer([...gap.slot.list, gap.slot.index])}`,
      { x: gap.x - plus / 2, y: gap.y - plus / 2, width: plus, height: plus },
      { gap, isTarget: gap === target },
    ),
  ),
];

/** Those taken come last, since wires share stretches. */
export const edgesOf = ({ wires }: Graph, { flowNodes }: TracedPath): WireEdge[] =>
  wires
    .map((wire) => ({
      id: wire.to,
      type: 'wire',
      source: wire.from,
      target: wire.to,
      ariaRole: 'presentation' as const,
      domAttributes: { 'aria-hidden': true, 'aria-roledescription': undefined },
      data: { wire, isTaken: flowNodes.has(wire.from) && flowNodes.has(wire.to) },
    }))
    .sort((a, b) => Number(a.data.isTaken) - Number(b.data.isTaken));

/** Keeps the objects that an edit left as they were, so that React Flow does not draw them again. */
export function useSameAsBefore<Item extends { id: string }>(items: Item[]): Item[] {
  const [last, setLast] = useState({ given: items, stable: items });
  if (last.given === items) return last.stable;
  const before = new Map(last.stable.map((item) => [item.id, item]));
  const stable = items.map((item) => {
    const old = before.get(item.id);
    return old && JSON.stringify(old) === JSON.stringify(item) ? old : item;
  });
  setLast({ given: items, stable });
  return stable;
}
