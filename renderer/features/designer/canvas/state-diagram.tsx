import type { ReactNode } from 'react';
import { isWithin, toPointer } from '../../../../shared/json/pointer';
import type { Transition } from '../../../../shared/policy/behavior/model';
import { modelOf } from '../../../../shared/policy/behavior/table';
import type { BehaviorPolicy } from '../../../../shared/policy/policy';

import { useDesign, type Design } from '../design';
import { reactTo } from '../gestures';
import { diagramWidth, stateLayout } from '../graph/states';
import { covers } from '../graph/traced-path';
import { select } from '../store';
import { Line } from './line';
import classes from './state-diagram.module.css';

/** The ids of the cards whose pipelines run on a transition. */
const reactionsOn = (policy: BehaviorPolicy, transition: Transition): string[] =>
  policy.rules.flatMap((rule) =>
    rule.reactions
      .filter((reaction) => covers(policy, rule, reaction, transition))
      .map(({ path }) => toPointer(path.slice(0, -1))),
  );

function emphasisOf(
  { selected, taken }: Design,
  reactions: string[],
  { from, to, event }: Transition,
): 'taken' | 'selected' | undefined {
  if (reactions.some((id) => isWithin(selected.id, id))) return 'selected';
  return taken.transitions.some((each) => each.from === from && each.to === to && each.event === event)
    ? 'taken'
    : undefined;
}

function EventButton({ policy, transition }: { policy: BehaviorPolicy; transition: Transition }): ReactNode {
  const design = useDesign();
  const { from, to, event, guard } = transition;
  const reactions = reactionsOn(policy, transition);
  const [first] = reactions;
  const name = `${from} to ${to} on ${event}`;
  return (
    <button
      type="button"
      tabIndex={-1}
      className="nopan"

      aria-label={name}
      title={`${name}${guard ? `, ${guard.label}` : ''}. Click to ${first ? 'see its' : 'add a'} pipeline.`}
      data-reaction={first}
      data-used={first ? '' : undefined}
      data-emphasis={emphasisOf(design, reactions, transition)}
      onClick={() =>
        first
          ? select(design.draftKey, first, 'node')
          : reactTo(design.draftKey, { fromState: from, toState: to, trigger: event })
      }
    >
      {from === to && '↻ '}
      {event}
    </button>
  );
}

export function StateDiagram(): ReactNode {
  const design = useDesign();
  const { policy, taken } = design;
  const model = policy.kind === 'behavior' && modelOf(policy.modelId);
  if (!model) return null;
  const { height, states, arrows } = stateLayout(model);
  const buttons = (transitions: Transition[]): ReactNode =>
    transitions.map((transition) => (
      <EventButton key={transition.event} policy={policy} transition={transition} />
    ));
  return (
    <div role="group" aria-label="States" className={classes.diagram}>
      <svg width={diagramWidth} height={height} aria-hidden>
        {arrows.map(({ transitions, points }, index) => (
          <Line
            key={index}
            points={points}
            radius={12}
            emphasis={transitions
              .map((each) => emphasisOf(design, reactionsOn(policy, each), each))
              .find(Boolean)}
          />
        ))}
      </svg>
      {states.map(({ state, loops, x, y, ...size }) => (
        <div
          key={state.name}
          className={classes.state}
          style={{ left: x, top: y, ...size }}
          title={state.help}
          data-type={state.type}
          aria-current={taken.state === state.name || undefined}
        >
          <b>{state.name}</b>
          {buttons(loops)}
        </div>
      ))}
      {arrows.map(({ transitions, label }, index) => (
        <div key={index} className={classes.events} style={{ left: label.x, top: label.y }}>
          {buttons(transitions)}
        </div>
      ))}
    </div>
  );
}
