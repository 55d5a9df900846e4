import { Splitter } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface Props {
  /** Names the handle for screen readers. */
  label: string;
  /** Where the pane of fixed size goes. */
  side: 'left' | 'right' | 'bottom';
  size: number;
  min: number;
  /** Holds the pane at this size, whatever it was dragged to. */
  shrunkTo?: number;
  /** The most that the pane takes of a small window. */
  maxIfCramped?: number;
  pane: ReactNode;
  children: ReactNode;
}

export const lowWindow = '(height < 620px)';

/** A resizable pane beside the rest. */
export function Split({ label, side, size, min, shrunkTo, maxIfCramped, pane, children }: Props): ReactNode {
  const isCramped = useMediaQuery(side === 'bottom' ? lowWindow : '(width < 1020px)');
  const max = shrunkTo ?? (isCramped ? maxIfCramped : undefined);
  const fixed = (
    <Splitter.Pane
      key="fixed"
      defaultSize={`${size}px`}
      min={`${min}px`}
      style={{ overflow: 'hidden', [side === 'bottom' ? 'maxHeight' : 'maxWidth']: max }}
    >
      {pane}
    </Splitter.Pane>
  );
  const rest = (
    <Splitter.Pane key="rest" defaultSize={100} min="140px" style={{ overflow: 'hidden' }}>
      {children}
    </Splitter.Pane>
  );
  return (
    <Splitter
      h="100%"
      orientation={side === 'bottom' ? 'vertical' : 'horizontal'}
      lineSize={1}
      handleColor="var(--line)"
      withHandle={false}
      getHandleProps={() => ({ 'aria-label': label, disabled: shrunkTo !== undefined })}
    >
      {side === 'left' ? [fixed, rest] : [rest, fixed]}
    </Splitter>
  );
}
