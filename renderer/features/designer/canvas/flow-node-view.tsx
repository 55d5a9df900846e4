import {
  useEffect,
  useId,
  useMemo,
  useRef,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { validatorKind, validatorsPath } from '../../../../shared/policy/edits/placement';
import { runCommand } from '../../../frame/commands';
import { SeverityIcon } from '../../../ui/severity-icon';
import { useDesign } from '../design';
import { addNew } from '../gestures';
import type { FlowNode, Content } from '../graph/graph';
import { neighbourOf } from '../graph/projection';
import { requestFocus, select, useDesigner } from '../store';
import { AddMenu } from './add-menu';
import { dragging } from './drag';
import classes from './flow-node.module.css';
import { labelOfNode } from './node-label';

function dragOf(content: Content): HTMLAttributes<HTMLElement> | undefined {
  if (content.type === 'step') return dragging({ kind: content.step.functionId, from: content.step.path });
  return content.type === 'validator'
    ? dragging({ kind: validatorKind, from: content.validator.path })
    : undefined;
}

/** One card has the tab stop; the arrow keys move it, and the selection with it. */
export function FlowNodeView({ flowNode }: { flowNode: FlowNode }): ReactNode {
  const { draftKey, graph, selected, problems, taken, variables, functions } = useDesign();
  const { id, content } = flowNode;
  const { icon, tone, title, note, subtitle } = useMemo(() => {
    const face = labelOfNode(content, { variables, functions });
    return { ...face, icon: <face.Icon /> };
  }, [content, variables, functions]);
  const isSelected = selected.id === id;
  const own = problems.get(id) ?? [];
  const run = taken.flowNodes.get(id);
  const detailsId = useId();

  const element = useRef<HTMLDivElement>(null);
  const wantsFocus = useDesigner(({ focus }) => isSelected && focus === 'node');
  useEffect(() => {
    if (!wantsFocus) return;
    element.current?.focus({ preventScroll: true });
    requestFocus(undefined);
  }, [wantsFocus]);

  function accept(): void {
    if (content.type !== 'invitation') return;
    if (content.adds === 'validator') addNew(draftKey, { list: validatorsPath, index: 0 });
    else useDesigner.setState({ menu: 'reactions' });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const next =
      event.key === 'Home'
        ? graph.flowNodes[0]
        : event.key === 'End'
          ? graph.flowNodes.at(-1)
          : neighbourOf(graph, flowNode, event.key);
    const opens = event.key === 'Enter' || event.key === ' ';
    if (next) select(draftKey, next.id, 'node');
    else if (event.key === '+' || (opens && content.type === 'fate')) runCommand('step.add');
    else if (!opens) return;
    else if (content.type === 'invitation') accept();
    else requestFocus('form');
    event.preventDefault();
  }

  const remark = own[0]?.message ?? run?.failure;
  const hasMenu = content.type === 'invitation' && content.adds === 'reaction';
  const menuIsOpen = useDesigner(({ menu }) => hasMenu && menu === 'reactions');
  const view = (
    <div
      ref={element}
      role="button"
      tabIndex={isSelected ? 0 : -1}
      aria-label={title}
      aria-describedby={detailsId}
      aria-pressed={isSelected}
      className={`nopan ${content.type === 'fate' ? classes.fate : classes.card}`}
      data-card={id}
      data-type={content.type}
      data-tone={tone}
      data-taken={run && (run.failure === undefined ? 'passed' : 'failed')}
      data-problem={own[0]?.severity}
      onFocus={() => isSelected || select(draftKey, id)}
      onClick={accept}
      onDoubleClick={() => requestFocus('form')}
      onKeyDown={onKeyDown}
      {...dragOf(content)}
    >
      <span className={classes.icon}>{icon}</span>
      <div className={classes.words} id={detailsId}>
        <div className={classes.heading}>
          <b className="truncate">{title}</b> {note && <small className="truncate">{note}</small>}{' '}
          {remark && (
            <span className={classes.remark} title={own.map(({ message }) => message).join('\n') || remark}>
              {content.type !== 'fate' && <span className="truncate">{remark}</span>}
              {own[0] && <SeverityIcon severity={own[0].severity} />}
              {own.length > 1 && own.length}
            </span>
          )}
        </div>
        {subtitle && (
          <div className={classes.subtitle} style={{ WebkitLineClamp: flowNode.height > 60 ? 2 : 1 }}>
            {subtitle}
          </div>
        )}
      </div>
    </div>
  );
  return hasMenu ? <AddMenu menu={menuIsOpen ? 'reactions' : undefined}>{view}</AddMenu> : view;
}
