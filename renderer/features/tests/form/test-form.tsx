import { useEffect, useRef, type ReactNode } from 'react';
import { fromPointer, isWithin } from '../../../../shared/json/pointer';
import type { TestDraft } from '../../../../shared/workspace/draft';
import { useLayout, useReveal } from '../../../frame/layout';
import { Empty } from '../../../ui/empty';
import { traceTest } from '../actions';
import classes from '../tests.module.css';
import { showTest } from '../view';
import { bind } from './binding';
import { EventForm } from './event-form';
import { ExpectForm } from './expect-form';
import { selectedStep, stepsIn } from './steps';

const focusable = 'input, select, textarea, [role="textbox"]';

/** The innermost field that holds the place. */
function focusField(form: HTMLElement, pointer: string): void {
  const field = [...form.querySelectorAll<HTMLElement>('[data-pointer]')].findLast(({ dataset }) =>
    isWithin(pointer, dataset.pointer ?? ''),
  );
  (field?.matches(focusable) ? field : (field ?? form).querySelector<HTMLElement>(focusable))?.focus();
}

export function TestForm({ draft, selected }: { draft: TestDraft; selected: number }): ReactNode {
  const form = useRef<HTMLDivElement>(null);
  const reveal = useReveal(draft.key);
  useEffect(() => {
    if (!reveal || !form.current) return;
    const [, index = selected] = fromPointer(reveal.path ?? '');
    const step = selectedStep(draft, Number(index) || 0);
    if (step !== selected) return showTest(draft.key, { step });
    focusField(form.current, reveal.path ?? '');
    useLayout.setState({ reveal: undefined });
  }, [reveal, draft, selected]);

  if (stepsIn(draft).length === 0)
    return <Empty title="This test has no step">Add a step: a message, and what should become of it.</Empty>;
  const step = bind(draft, ['steps', selected]);
  // An event at fault is left out of the traces, which would shift the others.
  const trace = () =>
    traceTest(draft.key).then(
      (traces) => (traces.length === stepsIn(draft).length ? traces[selected] : undefined),
      () => undefined,
    );
  return (
    <div ref={form} role="tabpanel" aria-label={`Step ${selected + 1}`} className={classes.form}>
      <div key={selected}>
        <EventForm event={step.at('event')} />
        <ExpectForm expect={step.at('expect')} trace={trace} />
      </div>
    </div>
  );
}
