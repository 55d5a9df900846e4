import type { ReactNode } from 'react';
import classes from './tag.module.css';

export type Tone = 'good' | 'bad' | 'warn' | 'accent' | 'special' | 'plain';

/** A word or number on a soft ground. */
export function Tag({
  tone = 'plain',
  children,
  title,
}: {
  tone?: Tone;
  children: ReactNode;
  title?: string;
}): ReactNode {
  const colors =
    tone === 'plain' ? undefined : { color: `var(--${tone})`, background: `var(--${tone}-soft)` };
  return (
    <span className={classes.tag} style={colors} title={title}>
      {children}
    </span>
  );
}
