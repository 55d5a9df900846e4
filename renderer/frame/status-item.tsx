import { UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './frame.module.css';

interface Props {
  tone?: 'good' | 'bad' | 'warn' | 'accent';
  onClick?: () => void;
  children: ReactNode;
}

/** One entry of the status bar. */
export function StatusItem({ tone, onClick, children }: Props): ReactNode {
  const look = { className: classes.statusItem, style: tone && { color: `var(--${tone})` } };
  return onClick ? (
    <UnstyledButton {...look} onClick={onClick}>
      {children}
    </UnstyledButton>
  ) : (
    <span {...look}>{children}</span>
  );
}
