import { useMediaQuery } from '@mantine/hooks';
import { useEffect } from 'react';
import { isPanelShown, useLayout } from '../../../frame/layout';
import { lowWindow } from '../../../ui/split';

/** In a low window the bottom panel leaves four rows, so it makes room while the fields are in front. It can be opened again. */
export function useRoom(): void {
  const isLow = useMediaQuery(lowWindow);
  useEffect(() => {
    const layout = useLayout.getState();
    if (!isLow || !isPanelShown(layout)) return;
    useLayout.setState({ panelAside: true });
    return () => {
      // For another tab, the frame has decided already.
      if (useLayout.getState().activeId === layout.activeId) useLayout.setState({ panelAside: false });
    };
  }, [isLow]);
}
