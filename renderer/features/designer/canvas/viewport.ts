import type { Viewport } from '@xyflow/react';
import { graphWidth, type Box } from '../graph/graph';

const margin = 16;
export const minZoom = 0.25;

interface Size {
  width: number;
  height: number;
}

/** Full size if the width allows it. Given the graph's height too, all of it is fitted. */
export function homeView({ width, height }: Size, graphHeight = 0): Viewport {
  const fitting = Math.min(
    (width - 2 * margin) / graphWidth,
    graphHeight > 0 ? (height - 2 * margin) / graphHeight : 1,
  );
  const zoom = Math.max(graphHeight > 0 ? minZoom : 0.6, Math.min(1, fitting));
  return { zoom, x: Math.max(margin, Math.round((width - graphWidth * zoom) / 2)), y: margin };
}

/** The least move that brings a box into view; none if it is in view. */
export function viewShowing(view: Viewport, size: Size, box: Box): Viewport {
  const along = (offset: number, start: number, length: number, room: number): number => {
    const [from, to] = [start * view.zoom, (start + length) * view.zoom];
    if (offset + from < 0) return margin - from;
    return offset + to > room ? Math.max(margin - from, room - margin - to) : offset;
  };
  return {
    zoom: view.zoom,
    x: along(view.x, box.x, box.width, size.width),
    y: along(view.y, box.y, box.height, size.height),
  };
}
