import dagre from '@dagrejs/dagre';
import type { BehaviorModel, State, Transition } from '../../../shared/policy/behavior/model';
import { derived } from '../../../shared/workspace/workspace';
import type { Box, Point } from './graph';

/** A behavior model as a state diagram. A transition from a state to itself is listed inside that state. */
export interface StateLayout {
  width: number;
  height: number;
  states: (Box & { state: State; loops: Transition[] })[];
  arrows: { transition: Transition; points: Point[]; label: Point }[];
}

export const stateLayout = derived((model: BehaviorModel): StateLayout => {
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ ranksep: 14, nodesep: 20, edgesep: 10, marginx: 8, marginy: 12 });
  const loopsOf = (name: string): Transition[] =>
    model.transitions.filter(({ from, to }) => from === name && to === name);
  const moves = model.transitions.filter(({ from, to }) => from !== to);
  for (const { name } of model.states)
    graph.setNode(name, { width: 104, height: 22 + loopsOf(name).length * 17 });
  moves.forEach(({ from, to, event }, index) =>
    graph.setEdge(from, to, { width: event.length * 6 + 10, height: 16, labelpos: 'c' }, String(index)),
  );
  dagre.layout(graph);

  const { width = 0, height = 0 } = graph.graph() as Partial<Box>;
  return {
    width,
    height,
    states: model.states.map((state) => {
      const { x, y, width, height } = graph.node(state.name) as Box;
      return { state, loops: loopsOf(state.name), x: x - width / 2, y: y - height / 2, width, height };
    }),
    arrows: moves.map((transition, index) => {
      const { x, y, points } = graph.edge(transition.from, transition.to, String(index)) as Point & {
        points: Point[];
      };
      return { transition, points, label: { x, y } };
    }),
  };
});
