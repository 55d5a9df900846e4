import type { ReactElement, ReactNode } from 'react';
import { modelOf } from '../../../../shared/policy/behavior/table';
import { canAdd, listAt, validatorKind, type Slot } from '../../../../shared/policy/edits/placement';
import { transitionMatchesOf } from '../../../../shared/policy/edits/reactions';
import { OptionSearch } from '../../../ui/option-list';
import type { Option } from '../../../ui/options';
import { useDesign, type Design } from '../design';
import { addNew, reactTo } from '../gestures';
import { useDesigner } from '../store';
import { stepOption, transitionOption } from './options';
import { SearchPopover } from './search-popover';

function stepOptions({ draftKey, policy, functions }: Design, slot: Slot): Option[] {
  const trigger = listAt(policy, slot.list)?.trigger;
  return [undefined, ...functions].flatMap((description) => {
    // A function that only the broker knows is limited to the events that the broker names.
    const fitsEvent = !trigger || description?.triggers.includes(trigger);
    if (!fitsEvent || !canAdd(policy, slot, description?.id ?? validatorKind)) return [];
    return stepOption(description, () => addNew(draftKey, slot, description));
  });
}

function reactionOptions({ draftKey, policy }: Design): Option[] {
  const model = policy.kind === 'behavior' ? modelOf(policy.modelId) : undefined;
  return (model ? transitionMatchesOf(model) : []).map((occasion) =>
    transitionOption(occasion, () => reactTo(draftKey, occasion)),
  );
}

function Choices({ menu }: { menu: Slot | 'reactions' }): ReactNode {
  const design = useDesign();
  return menu === 'reactions' ? (
    <OptionSearch label="Find a transition" options={reactionOptions(design)} />
  ) : (
    <OptionSearch label="Find a step" options={stepOptions(design, menu)} />
  );
}

interface Props {
  /** Undefined while it is closed. */
  menu: Slot | 'reactions' | undefined;
  children: ReactElement;
}

/** Offers what is legal in one place, beside the element that stands for that place. */
export function AddMenu({ menu, children }: Props): ReactNode {
  return (
    <SearchPopover
      opened={menu !== undefined}
      position={menu === 'reactions' ? 'bottom-start' : 'right-start'}
      onDismiss={() => useDesigner.setState({ menu: undefined })}
      onLeave={() => useDesigner.setState({ menu: undefined, focus: 'node' })}
      target={children}
    >
      {menu && <Choices menu={menu} />}
    </SearchPopover>
  );
}
