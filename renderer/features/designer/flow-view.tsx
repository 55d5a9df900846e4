import { ReactFlowProvider } from '@xyflow/react';
import { useEffect, useMemo, type ReactNode } from 'react';
import type { PolicyText } from '../../../shared/policy/edits/items';
import type { Problem } from '../../../shared/problem';
import { useFilledText } from '../../workspace/store';
import { useVocabulary } from '../../workspace/vocabulary';
import { useDraftProblems } from '../problems';
import { useCurrentTrace } from '../run';
import { Canvas } from './canvas/canvas';
import { CardMenu } from './canvas/card-menu';
import { Palette } from './canvas/palette';
import { DesignContext } from './design';
import classes from './designer.module.css';
import { flowNodeFor, graphOf } from './graph/projection';
import { tracedPathIn } from './graph/traced-path';
import { Inspector } from './inspector/inspector';
import { useDesigner } from './store';

interface Props extends PolicyText {
  draftKey: string;
  switcher: ReactNode;
  /** Says why the policy cannot be edited here just now. */
  notice: ReactNode;
}

export function FlowView({ draftKey, text, policy, switcher, notice }: Props): ReactNode {
  const graph = graphOf(policy);
  const selection = useDesigner(({ selections }) => selections[draftKey] ?? '');
  const selected = flowNodeFor(graph, selection);
  const vocabulary = useVocabulary(policy.kind);
  const trace = useCurrentTrace((current) => current.trace);
  // A trace knows the policy by the id that it has in the environment.
  const id = useFilledText(policy.id);
  const taken = useMemo(() => tracedPathIn({ ...policy, id }, trace), [policy, id, trace]);
  const all = useDraftProblems(draftKey);
  const problems = useMemo(() => {
    const byNode = new Map<string, Problem[]>();
    for (const problem of notice ? [] : all) {
      const { id } = flowNodeFor(graph, problem.path);
      byNode.set(id, [...(byNode.get(id) ?? []), problem]);
    }
    return byNode;
  }, [all, graph, notice]);

  // An undo or a problem may name a place that has no card of its own, and commands act on the card in view.
  useEffect(() => {
    if (selected.id !== selection)
      useDesigner.setState(({ selections }) => ({ selections: { ...selections, [draftKey]: selected.id } }));
  }, [draftKey, selected.id, selection]);

  return (
    <DesignContext value={{ draftKey, text, policy, graph, selected, problems, taken, ...vocabulary }}>
      <Inspector readOnly={Boolean(notice)}>
        <div className={classes.column}>
          <div className={classes.toolbar}>
            {switcher}
            {!notice && <Palette />}
          </div>
          {notice}
          <ReactFlowProvider>
            <Canvas readOnly={Boolean(notice)} />
          </ReactFlowProvider>
          <CardMenu readOnly={Boolean(notice)} />
        </div>
      </Inspector>
    </DesignContext>
  );
}
