import type { HTMLAttributes } from 'react';
import { canAdd, canMove } from '../../../../shared/policy/edits/placement';
import type { Policy } from '../../../../shared/policy/policy';
import { columnWidth, wireInset, type InsertPoint, type Point } from '../graph/graph';
import { useDesigner, type Dragged } from '../store';

export const dragging = (dragged: Dragged): HTMLAttributes<HTMLElement> => ({
  draggable: true,
  onDragStart({ dataTransfer }) {
    // A private type, so that no text field takes the drop.
    dataTransfer.setData('application/x-sluice-step', dragged.kind);
    useDesigner.setState({ dragged });
  },
  onDragEnd: () => useDesigner.setState({ dragged: undefined }),
});

export const accepts = (policy: Policy, { slot }: InsertPoint, { kind, from }: Dragged): boolean =>
  from ? canMove(policy, from, slot) : canAdd(policy, slot, kind);

const reach = 64;

/** Nearest first. A gap takes drops across the width of its column, not only on its "+". */
export function insertPointsNear(gaps: readonly InsertPoint[], { x, y }: Point): InsertPoint[] {
  const distance = (gap: InsertPoint): number =>
    Math.abs(y - gap.y) +
    Math.max(0, gap.x - wireInset - x, x - gap.x - columnWidth + wireInset) * 2 +
    Math.abs(x - gap.x) / 100;
  return gaps.filter((gap) => distance(gap) < reach).sort((a, b) => distance(a) - distance(b));
}
