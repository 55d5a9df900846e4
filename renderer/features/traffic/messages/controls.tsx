import { CloseButton, TextInput } from '@mantine/core';
import { Circle, Eraser, Pause, Play, Search, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../../host/link';
import { IconButton } from '../../../ui/small-button';
import { togglePause, toggleRecording, useTraffic, useTrafficView } from '../store';

const setSearch = (search: string): void => useTrafficView.setState({ search });

export function MessagesControls({ hasList }: { hasList: boolean }): ReactNode {
  const search = useTrafficView((view) => view.search);
  const isPaused = useTrafficView(({ pausedAt }) => pausedAt !== undefined);
  const isWatching = useTraffic(({ watching }) => watching !== undefined);
  const isRecording = useTraffic(({ recording }) => recording !== undefined);
  const isEmpty = useTraffic(({ received }) => received === 0);
  return (
    <>
      {hasList ? (
        <>
          <TextInput
            aria-label="Filter the messages"
            placeholder="Text, a/+/b, is:invalid, trace:id, -not"
            flex={1}
            miw={80}
            ml={6}
            maxLength={1000}
            spellCheck={false}
            leftSection={<Search />}
            rightSection={
              search && <CloseButton size="sm" aria-label="Clear the filter" onClick={() => setSearch('')} />
            }
            value={search}
            onChange={(event) => setSearch(event.currentTarget.value)}
          />
          <IconButton label={isPaused ? 'Resume' : 'Pause'} disabled={isEmpty} run={togglePause}>
            {isPaused ? <Play color="var(--accent)" fill="var(--accent)" /> : <Pause />}
          </IconButton>
        </>
      ) : (
        <span style={{ flex: 1 }} />
      )}
      <IconButton
        label={isRecording ? 'Stop recording' : 'Record'}
        disabled={!isWatching}
        run={toggleRecording}
      >
        {isRecording ? (
          <Square color="var(--bad)" fill="var(--bad)" />
        ) : (
          <Circle color={isWatching ? 'var(--bad)' : undefined} />
        )}
      </IconButton>
      <IconButton label="Clear the messages" disabled={isEmpty} run={() => api.traffic.clear()}>
        <Eraser />
      </IconButton>
    </>
  );
}
