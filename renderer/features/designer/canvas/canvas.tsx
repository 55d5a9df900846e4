import '@xyflow/react/dist/base.css';
import { ActionIcon } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { Background, ReactFlow, useReactFlow, type Viewport } from '@xyflow/react';
import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
  type DragEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { useDesign } from '../design';
import { addNew, moveTo } from '../gestures';
import { heightOf, type InsertPoint } from '../graph/graph';
import { requestFocus, select, useDesigner } from '../store';
import { describeFunction } from '../../../workspace/vocabulary';
import classes from './canvas.module.css';
import { accepts, insertPointsNear } from './drag';
import { edgesOf, edgeTypes, nodesOf, nodeTypes, useSameAsBefore } from './elements';
import { homeView, minZoom, viewShowing } from './viewport';

// Keys belong to the cards. React Flow would listen for these on the whole window.
const passive = {
  deleteKeyCode: null,
  selectionKeyCode: null,
  multiSelectionKeyCode: null,
  panActivationKeyCode: null,
  zoomActivationKeyCode: null,
  disableKeyboardA11y: true,
  nodesDraggable: false,
  nodesConnectable: false,
  nodesFocusable: false,
  edgesFocusable: false,
  elementsSelectable: false,
  zoomOnDoubleClick: false,
  proOptions: { hideAttribution: true },
};

// Up to here all cards are drawn, so that screen readers and the browser's search find them.
const manyNodes = 100;

export function Canvas({ readOnly }: { readOnly: boolean }): ReactNode {
  const design = useDesign();
  const { draftKey, policy, graph, selected, taken } = design;
  const flow = useReactFlow();
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  // Undefined until the view is moved, so that it follows the window's size until then.
  const [moved, setMoved] = useState<Viewport>();
  const view = moved ?? homeView({ width, height });
  const [target, setTarget] = useState<InsertPoint>();
  const nodes = useSameAsBefore(useMemo(() => nodesOf(graph, target), [graph, target]));
  const edges = useSameAsBefore(useMemo(() => edgesOf(graph, taken), [graph, taken]));

  const [followed, setFollowed] = useState<string>();
  if (width > 0 && followed !== selected.id) {
    setFollowed(selected.id);
    const showing = viewShowing(view, { width, height }, selected);
    if (showing.x !== view.x || showing.y !== view.y) setMoved(showing);
  }

  // An undo can take away the card that has the focus.
  const hadFocus = useRef(false);
  const keepFocus = useEffectEvent(
    () => hadFocus.current && document.activeElement === document.body && requestFocus('node'),
  );
  useEffect(() => {
    const frame = requestAnimationFrame(() => keepFocus());
    return () => cancelAnimationFrame(frame);
  }, [graph]);

  function gapUnder(event: DragEvent): InsertPoint | undefined {
    const { dragged } = useDesigner.getState();
    const pointer = flow.screenToFlowPosition({ x: event.clientX, y: event.clientY });
    return insertPointsNear(graph.gaps, pointer).find((gap) => dragged && accepts(policy, gap, dragged));
  }

  function onDragOver(event: DragEvent): void {
    const gap = gapUnder(event);
    setTarget(gap);
    if (gap) event.preventDefault();
  }

  function onDrop(event: DragEvent): void {
    const [gap, { dragged }] = [gapUnder(event), useDesigner.getState()];
    setTarget(undefined);
    useDesigner.setState({ dragged: undefined });
    if (!gap || !dragged) return;
    if (dragged.from) moveTo(draftKey, dragged.from, gap.slot);
    else addNew(draftKey, gap.slot, describeFunction(design, dragged.kind));
  }

  function onContextMenu(event: MouseEvent<HTMLElement>): void {
    const { target: clicked, currentTarget, clientX: x, clientY: y } = event;
    // The search field of an open list is outside the canvas, and keeps its text menu.
    if (!(clicked instanceof Element) || !currentTarget.contains(clicked)) return;
    event.preventDefault();
    const { card, reaction = card } =
      clicked.closest<HTMLElement>('[data-card], [data-reaction]')?.dataset ?? {};
    select(draftKey, reaction ?? selected.id);
    useDesigner.setState({ cardMenu: { x, y, of: reaction === undefined ? 'policy' : 'card' } });
  }

  return (
    <div
      ref={ref}
      data-canvas
      data-read-only={readOnly || undefined}
      className={classes.canvas}
      onDragEnter={onDragOver}
      onDragOver={onDragOver}
      onDrop={onDrop}
      onContextMenu={onContextMenu}
      onFocus={() => (hadFocus.current = true)}
      onBlur={({ target: left }) => queueMicrotask(() => (hadFocus.current = !left.isConnected))}
    >
      {width > 0 && (
        <ReactFlow
          aria-label="Policy flow"
          {...passive}
          nodes={nodes}
          edges={edges}
          nodeTypes={nodeTypes}
          edgeTypes={edgeTypes}
          viewport={view}
          onViewportChange={setMoved}
          onPaneClick={() => requestFocus('node')}
          onlyRenderVisibleElements={graph.flowNodes.length > manyNodes}
          panOnScroll
          panOnScrollSpeed={1}
          minZoom={minZoom}
          maxZoom={1.5}
        >
          <Background gap={16} color="var(--line)" size={1.4} />
        </ReactFlow>
      )}
      <div className={classes.zoom}>
        <ActionIcon aria-label="Zoom out" onClick={() => void flow.zoomOut()}>
          <ZoomOut />
        </ActionIcon>
        <ActionIcon aria-label="Zoom in" onClick={() => void flow.zoomIn()}>
          <ZoomIn />
        </ActionIcon>
        <ActionIcon
          aria-label="Fit the policy"
          title="Fit the policy"
          onClick={() => setMoved(homeView({ width, height }, heightOf(graph)))}
        >
          <Maximize />
        </ActionIcon>
      </div>
    </div>
  );
}
