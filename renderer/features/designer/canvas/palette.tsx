import type { ReactNode } from 'react';
import { validatorKind } from '../../../../shared/policy/edits/placement';
import type { PolicyFunction } from '../../../../shared/policy/functions/function';
import { functionOf } from '../../../../shared/policy/functions/table';
import { addNearby } from '../add-commands';
import { useDesign } from '../design';
import classes from '../designer.module.css';
import { styleOf } from '../node-styles';
import { dragging } from './drag';
import { validatorHelp } from './options';
import { StepSearch } from './step-search';

function Chip({ description }: { description?: PolicyFunction }): ReactNode {
  const { id = validatorKind, title = 'Validate', help = validatorHelp } = description ?? {};
  const { Icon, tone } = styleOf(id);
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={title}
      title={`${description ? `${id}\n` : ''}${help} Drag it onto a path, or click.`}
      onClick={() => addNearby(description)}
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
      <StepSearch />
    </div>
  );
}
