import { nounOf, type Item } from '../../../shared/broker/broker-state';
import type { Step } from '../../../shared/publish/step';

/** An empty field lets everything through. */
export interface StepFilter {
  text: string;
  kind: string;
  action: string;
}

export const noFilter: StepFilter = { text: '', kind: '', action: '' };

/** Those whose id, kind and file hold every word of the text, in their own order. */
export function withText<Row extends Item & { file?: string }>(rows: readonly Row[], text: string): Row[] {
  const words = text.toLowerCase().split(/\s+/);
  return rows.filter(({ id, kind, file = '' }) => {
    const name = `${id} ${nounOf(kind)} ${file}`.toLowerCase();
    return words.every((word) => name.includes(word));
  });
}

export const filterSteps = (steps: readonly Step[], { text, kind, action }: StepFilter): Step[] =>
  withText(steps, text).filter(
    (step) => (!kind || step.kind === kind) && (!action || step.action === action),
  );
