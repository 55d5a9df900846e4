import type { ReactNode } from 'react';
import { validatorKind } from '../../../../shared/policy/edits/placement';
import type { PolicyFunction } from '../../../../shared/policy/functions/function';
import { functionOf } from '../../../../shared/policy/functions/table';
import { notify } from '../../../ui/notify';
import { useDesign } from '../design';
import classes from '../designer.module.css';
import { addNew } from '../gestures';
import { styleOf } from '../node-styles';
import { currentSelection, slotFor } from '../selection';
import { dragging } from './drag';

export const validatorHelp = 'Checks the payload against one or more schemas.';

function Chip({ description }: { description?: PolicyFunction }): ReactNode {
  const { draftKey } = useDesign();
  const { id = validatorKind, title = 'Validate', help = validatorHelp } = description ?? {};
  const { Icon, tone } = styleOf(id);
  function add(): void {
    const selection = currentSelection();
    const slot = selection && slotFor(selection, id);
    if (slot) addNew(draftKey, slot, description);
    else notify(`No pipeline of this policy has a place for "${title}".`);
  }
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={title}
      title={`${help} Drag it onto a path, or click.`}
      onClick={add}
      {...dragging({ kind: id })}
    >
      <Icon color={`var(--${tone})`} />
      <span>{title.replace(/^Add user p/, 'P')}</span>
    </button>
  );
}

/** For the mouse; keys add steps on the canvas itself. The Serdes steps are left out, since a script brings them. */
export function Palette(): ReactNode {
  const { policy, functions } = useDesign();
  const offered = functions.filter(
    ({ id, triggers, arguments: taken }) =>
      functionOf(id) &&
      (policy.kind === 'data' ? !taken.some(({ type }) => type === 'schema') : triggers.length > 0),
  );
  return (
    <div role="group" aria-label="Palette" className={classes.palette}>
      {policy.kind === 'data' && <Chip />}
      {offered.map((description) => (
        <Chip key={description.id} description={description} />
      ))}
    </div>
  );
}
