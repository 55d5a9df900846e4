import { useMediaQuery } from '@mantine/hooks';
import { useEffect } from 'react';
import { useLayout } from '../../../frame/layout';

/** In a low window the bottom panel leaves four rows, so it folds while the fields are in front. It can be opened again. */
export function useRoom(): void {
  const isLow = useMediaQuery('(height < 620px)');
  useEffect(() => {
    if (!isLow || !useLayout.getState().panelOpen) return;
    useLayout.setState({ panelOpen: false });
    return () => useLayout.setState({ panelOpen: true });
  }, [isLow]);
}
