import { Popover } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { modelOf } from '../../../../shared/policy/behavior/table';
import { canAdd, listAt, validatorKind, type Slot } from '../../../../shared/policy/edits/placement';
import { transitionMatchesOf } from '../../../../shared/policy/edits/reactions';
import { OptionSearch } from '../../../ui/option-list';
import type { Option } from '../../../ui/options';
import { useDesign, type Design } from '../design';
import { addNew, reactTo } from '../gestures';
import { styleOf } from '../node-styles';
import { useDesigner } from '../store';
import { describeStates, describeTrigger } from './node-label';
import { validatorHelp } from './palette';

function stepOptions({ draftKey, policy, functions }: Design, slot: Slot): Option[] {
  const trigger = listAt(policy, slot.list)?.trigger;
  return [undefined, ...functions].flatMap((description) => {
    const { id = validatorKind, title = 'Validate', help = validatorHelp } = description ?? {};
    // A function that only the broker knows is limited to the events that the broker names.
    const fitsEvent = !trigger || description?.triggers.includes(trigger);
    if (!fitsEvent || !canAdd(policy, slot, id)) return [];
    const { Icon, tone } = styleOf(id);
    return {
      title,
      detail: help,
      icon: <Icon color={`var(--${tone})`} />,
      pick: () => addNew(draftKey, slot, description),
    };
  });
}

function reactionOptions({ draftKey, policy }: Design): Option[] {
  const model = policy.kind === 'behavior' ? modelOf(policy.modelId) : undefined;
  return (model ? transitionMatchesOf(model) : []).map((occasion) => ({
    title: describeStates(occasion),
    detail: describeTrigger(occasion.trigger),
    pick: () => reactTo(draftKey, occasion),
  }));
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
    <Popover
      opened={menu !== undefined}
      onDismiss={() => useDesigner.setState({ menu: undefined })}
      clickOutsideEvents={['pointerdown']}
      closeOnEscape={false}
      position={menu === 'reactions' ? 'bottom-start' : 'right-start'}
      middlewares={{ flip: true, shift: { padding: 8, crossAxis: true } }}
      hideDetached={false}
      width={370}
      shadow="md"
      withRoles={false}
      transitionProps={{ duration: 0 }}
    >
      <Popover.Target>{children}</Popover.Target>
      <Popover.Dropdown
        p={0}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.key !== 'Escape' && event.key !== 'Tab') return;
          event.preventDefault();
          useDesigner.setState({ menu: undefined, focus: 'node' });
        }}
      >
        {menu && <Choices menu={menu} />}
      </Popover.Dropdown>
    </Popover>
  );
}
