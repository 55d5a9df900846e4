import type { ReactNode } from 'react';
import type { Point } from '../graph/graph';
import classes from './canvas.module.css';

function towards(from: Point, to: Point, length: number): string {
  const share = Math.min(0.5, length / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
  return `${from.x + (to.x - from.x) * share},${from.y + (to.y - from.y) * share}`;
}

interface Props {
  points: readonly Point[];
  /** How far from a corner the line starts to bend. */
  radius: number;
  emphasis?: 'taken' | 'selected';
}

/** A line with round corners and an arrowhead. */
export function Line({ points, radius, emphasis }: Props): ReactNode {
  const [before, end] = points.slice(-2);
  if (!before || !end) return null;
  const path = points.map((point, index) => {
    const [previous, next] = [points[index - 1], points[index + 1]];
    if (!previous || !next) return `${previous ? 'L' : 'M'}${point.x},${point.y}`;
    return `L${towards(point, previous, radius)} Q${point.x},${point.y} ${towards(point, next, radius)}`;
  });
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI;
  return (
    <g className={classes.line} data-emphasis={emphasis}>
      <path d={path.join(' ')} />
      <polygon points="0,0 -5,-3 -5,3" transform={`translate(${end.x} ${end.y}) rotate(${angle})`} />
    </g>
  );
}
