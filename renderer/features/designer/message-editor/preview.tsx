import type { ReactNode } from 'react';
import { valuesIn } from '../../../../shared/engine/values';
import { fillTemplate, splitTemplate } from '../../../../shared/policy/template';
import type { Variable } from '../../../../shared/policy/variables';
import { useFilledText, useWorkspace } from '../../../workspace/store';
import { useCurrentTrace } from '../../run';
import classes from './message-editor.module.css';

interface Props {
  message: string;
  policyId: string;
  variables: readonly Variable[];
}

/** The message with the Run panel's values, and examples for those that the run did not give. */
export function Preview({ message: written, policyId: writtenId, variables }: Props): ReactNode {
  const environment = useWorkspace((state) => state.environment);
  const [message, policyId] = [useFilledText(written), useFilledText(writtenId)];
  const trace = useCurrentTrace((current) => current.trace);
  const parts = splitTemplate(message);
  const used = variables.filter(({ name }) =>
    parts.some((part) => 'variable' in part && part.variable === name),
  );
  if (used.length === 0 && message === written) return null;
  const given = new Map(Object.entries(trace ? valuesIn(trace, policyId) : { policyId }));
  const fromRun = trace !== undefined && used.every(({ name }) => given.has(name));
  return (
    <div className={classes.preview}>
      <span className="eyebrow">
        {used.length === 0 ? `In ${environment}` : fromRun ? 'With the last run' : 'With example values'}
      </span>
      <div role="note" aria-label="Preview">
        {fillTemplate(parts, (name) => given.get(name) ?? used.find((each) => each.name === name)?.example)}
      </div>
    </div>
  );
}
