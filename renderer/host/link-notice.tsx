import type { ReactNode } from 'react';
import { Banner } from '../ui/banner';
import { useLink } from './link';

export function LinkNotice(): ReactNode {
  const state = useLink((link) => link.state);
  if (state === 'refused') {
    return (
      <Banner tone="bad">
        This page may not talk to Sluice. Open the whole address that it printed, token included.
      </Banner>
    );
  }
  if (state !== 'lost') return null;
  return (
    <Banner tone="warn">
      The link to Sluice is lost. Your edits are kept here, and saved when it returns. If Sluice has stopped,
      start it again.
    </Banner>
  );
}
