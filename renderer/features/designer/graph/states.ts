import { derived } from '../../../../shared/derived';
import type { BehaviorModel, State, Transition } from '../../../../shared/policy/behavior/model';
import type { Box, Point } from './graph';

/**
 * A behavior model as a state diagram: the states that a client passes run down the middle, with success to
 * their left and failure to their right. A transition from a state to itself is listed inside that state.
 */
export interface StateLayout {
  height: number;
  states: StateBox[];
  /** One for each pair of states. Its events are stacked around `label`. */
  arrows: { transitions: Transition[]; points: Point[]; label: Point }[];
}

type StateBox = Box & { state: State; loops: Transition[] };

export const diagramWidth = 372;
const margin = 12;
const rowGap = 38;

const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });
const isFinal = ({ type }: State): boolean => type === 'SUCCESS' || type === 'FAILED';

function placeStates({ states, transitions }: BehaviorModel): StateBox[] {
  let y = margin;
  const passed = states
    .filter((state) => !isFinal(state))
    .map((state): StateBox => {
      const loops = transitions.filter(({ from, to }) => from === state.name && to === from);
      const box = { state, loops, x: diagramWidth / 2 - 54, y, width: 108, height: 22 + loops.length * 17 };
      y += box.height + rowGap;
      return box;
    });
  const final = states.filter(isFinal).map((state): StateBox => {
    const rows = passed
      .filter((box) => transitions.some(({ from, to }) => from === box.state.name && to === state.name))
      .map((box) => centreOf(box).y);
    const [first = y, second = first + 4 * rowGap] = rows;
    const x = state.type === 'SUCCESS' ? 6 : diagramWidth - 102;
    return { state, loops: [], x, y: (first + second) / 2 - 11, width: 96, height: 22 };
  });
  return [...passed, ...final];
}

/** `shift` moves an arrow aside for the one that comes back. */
function route(from: StateBox, to: StateBox, shift: number): { points: Point[]; label: Point } {
  const [start, end] = [centreOf(from), centreOf(to)];
  const down = Math.sign(end.y - start.y);
  const tip = end.y - (down * to.height) / 2;
  if (isFinal(to.state)) {
    const side = start.x + (Math.sign(end.x - start.x) * from.width) / 2;
    const points = [
      { x: side, y: start.y },
      { x: end.x, y: start.y },
      { x: end.x, y: tip },
    ];
    return { points, label: { x: (side + end.x) / 2, y: start.y } };
  }
  const [x, tail] = [start.x - down * shift, start.y + (down * from.height) / 2];
  return {
    points: [
      { x, y: tail },
      { x, y: tip },
    ],
    label: { x, y: (tail + tip) / 2 - down * 2 },
  };
}

export const stateLayout = derived((model: BehaviorModel): StateLayout => {
  const states = placeStates(model);
  const between = (a: StateBox, b: StateBox): Transition[] =>
    model.transitions.filter(({ from, to }) => from === a.state.name && to === b.state.name);
  const arrows = states.flatMap((from) =>
    states.flatMap((to) => {
      const transitions = from === to ? [] : between(from, to);
      return transitions.length === 0
        ? []
        : { transitions, ...route(from, to, between(to, from).length > 0 ? 28 : 0) };
    }),
  );
  return { states, arrows, height: Math.max(...states.map(({ y, height }) => y + height)) + margin };
});
