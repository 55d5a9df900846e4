import { Popover, type PopoverProps } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

interface Props extends Pick<PopoverProps, 'opened' | 'position' | 'onDismiss'> {
  target: ReactElement;
  /** Escape or Tab was pressed, so the focus needs a place. */
  onLeave: () => void;
  children: ReactNode;
}

/** Holds a list that is searched, beside the element that opened it. */
export function SearchPopover({ target, onLeave, children, ...rest }: Props): ReactNode {
  return (
    <Popover
      {...rest}
      clickOutsideEvents={['pointerdown']}
      closeOnEscape={false}
      middlewares={{ flip: true, shift: { padding: 8, crossAxis: true } }}
      hideDetached={false}
      width={460}
      shadow="md"
      withRoles={false}
      transitionProps={{ duration: 0 }}
    >
      <Popover.Target>{target}</Popover.Target>
      <Popover.Dropdown
        p={0}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.key !== 'Escape' && event.key !== 'Tab') return;
          event.preventDefault();
          onLeave();
        }}
      >
        {children}
      </Popover.Dropdown>
    </Popover>
  );
}
