import { Handle, Position, type Edge, type EdgeProps, type Node, type NodeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import { toPointer } from '../../../shared/json/pointer';
import type { Box, Gap, Graph, Wire } from '../graph/graph';
import type { Taken } from '../graph/taken';
import { CardView } from './card-view';
import { GapView } from './gap-view';
import { Line } from './line';
import { StateDiagram } from './state-diagram';

/** A graph as React Flow takes it. Every size and route is known, so nothing waits for a measurement. */

type ViewNode = Node<{ view: ReactNode }>;
type WireEdge = Edge<{ wire: Wire; isTaken: boolean }>;

// React Flow draws an edge only between handles, though these edges bring their own routes.
const handles = (['source', 'target'] as const).map((type) => ({ type, position: Position.Top, x: 0, y: 0 }));

function View({ data }: NodeProps<ViewNode>): ReactNode {
  return (
    <>
      {data.view}
      {handles.map(({ type, position }) => (
        <Handle
          key={type}
          type={type}
          position={position}
          isConnectable={false}
          style={{ visibility: 'hidden' }}
        />
      ))}
    </>
  );
}

const WireView = ({ data }: EdgeProps<WireEdge>): ReactNode =>
  data && <Line points={data.wire.points} radius={10} emphasis={data.isTaken ? 'taken' : undefined} />;

export const nodeTypes = { view: View };
export const edgeTypes = { wire: WireView };

const node = (id: string, { x, y, width, height }: Box, view: ReactNode): ViewNode => ({
  id,
  type: 'view',
  position: { x, y },
  width,
  height,
  measured: { width, height },
  handles,
  data: { view },
  domAttributes: { 'aria-roledescription': undefined },
});

const plus = 18;

export const nodesOf = ({ cards, gaps, diagram }: Graph, target: Gap | undefined): ViewNode[] => [
  ...(diagram ? [node('states', diagram, <StateDiagram />)] : []),
  ...cards.map((card) => node(card.id, card, <CardView card={card} />)),
  ...gaps.map((gap) =>
    node(
      `+${toPointer([...gap.slot.list, gap.slot.index])}`,
      { x: gap.x - plus / 2, y: gap.y - plus / 2, width: plus, height: plus },
      <GapView gap={gap} isTarget={gap === target} />,
    ),
  ),
];

/** Those taken come last, since wires share stretches. */
export const edgesOf = ({ wires }: Graph, { cards }: Taken): WireEdge[] =>
  wires
    .map((wire) => ({
      id: wire.to,
      type: 'wire',
      source: wire.from,
      target: wire.to,
      ariaRole: 'presentation' as const,
      domAttributes: { 'aria-hidden': true, 'aria-roledescription': undefined },
      data: { wire, isTaken: cards.has(wire.from) && cards.has(wire.to) },
    }))
    .sort((a, b) => Number(a.data.isTaken) - Number(b.data.isTaken));
