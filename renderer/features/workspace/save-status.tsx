import { Button } from '@mantine/core';
import { Check, CloudOff, Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { StatusItem } from '../../frame/status-item';
import { useLink } from '../../host/link';
import { Banner } from '../../ui/banner';
import { flush, overrule, useSaveState } from '../../workspace/autosave';
import { edit } from '../../workspace/history';

export function SaveStatus(): ReactNode {
  const { saving, failure, conflicts } = useSaveState();
  if (failure !== undefined || conflicts.length > 0) {
    return (
      <StatusItem tone="bad">
        <CloudOff /> Not saved
      </StatusItem>
    );
  }
  return (
    <StatusItem>
      {saving ? <Ellipsis /> : <Check />} <span style={{ width: 42 }}>{saving ? 'Saving' : 'Saved'}</span>
    </StatusItem>
  );
}

export function SaveNotices(): ReactNode {
  const failure = useSaveState((state) => state.failure);
  const [conflict] = useSaveState((state) => state.conflicts);
  const linked = useLink(({ state }) => state === 'up');
  const button = (label: string, onClick: () => unknown): ReactNode => (
    <Button size="compact-xs" variant="default" flex="none" onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <>
      {failure !== undefined && linked && (
        <Banner tone="bad" actions={button('Try now', flush)}>
          {failure} Your edits stay in this window, and are saved as soon as that works.
        </Banner>
      )}
      {conflict && (
        <Banner
          tone="warn"
          actions={
            <>
              {button('Keep mine', () => overrule(conflict))}
              {button('Take theirs', () => {
                overrule(conflict);
                edit([conflict], { label: 'take the version on disk' });
              })}
            </>
          }
        >
          {conflict.path} was {conflict.text === null ? 'deleted' : 'changed'} outside Sluice while you were
          editing it. Both versions are kept until you choose.
        </Banner>
      )}
    </>
  );
}
