import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { samePath, validatorsPath } from '../../../../shared/policy/edits/placement';
import { Tag } from '../../../ui/tag';
import { useDesign } from '../design';
import { addNew } from '../gestures';
import type { InsertPoint } from '../graph/graph';
import { useDesigner } from '../store';
import { AddMenu } from './add-menu';
import classes from './canvas.module.css';
import { accepts } from './drag';

const plus = <Plus />;

export function InsertPointView({ gap, isTarget }: { gap: InsertPoint; isTarget: boolean }): ReactNode {
  const { draftKey, policy } = useDesign();
  const { slot, name, path } = gap;
  const isOpen = useDesigner(
    ({ menu }) => typeof menu === 'object' && menu.index === slot.index && samePath(menu.list, slot.list),
  );
  const dragged = useDesigner((designer) => designer.dragged);
  const drop = dragged && (isTarget ? 'here' : accepts(policy, gap, dragged) ? 'possible' : 'refused');
  const button = (
    <button
      type="button"
      tabIndex={-1}
      className="nopan"
      aria-label={`Add ${name}`}
      aria-expanded={isOpen}
      title={`Add ${name}`}
      onClick={() =>
        samePath(slot.list, validatorsPath)
          ? addNew(draftKey, slot)
          : useDesigner.setState({ menu: isOpen ? undefined : slot })
      }
    >
      {plus}
    </button>
  );
  return (
    <div className={classes.gap} data-drop={drop}>
      {/* A closed popover is dear to draw, and a long policy has many gaps. */}
      {isOpen ? <AddMenu menu={slot}>{button}</AddMenu> : button}
      {path && <Tag tone={path === 'valid' ? 'good' : 'bad'}>{path === 'valid' ? 'Valid' : 'Invalid'}</Tag>}
    </div>
  );
}
