import { Button, TextInput } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import type { RetainedRow } from '../../../../shared/api/messages';
import { countOf, quote } from '../../../../shared/text/wording';
import { eventOf, type WireMessage } from '../../../../shared/traffic/message';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Empty } from '../../../ui/empty';
import { attempt } from '../../../ui/notify';
import { SmallButton } from '../../../ui/small-button';
import { Tag } from '../../../ui/tag';
import { openInRun } from '../../run';
import { DetailView } from '../messages/detail';
import { askToSend } from '../send/ask-to-send';
import { formOf } from '../send/message-form';
import classes from '../traffic.module.css';
import { askToRemove } from './remove-form';
import { RetainedRows } from './retained-rows';
import { listRetained, useRetained, type Listing } from './retained-store';

async function setRetained(broker: string, message?: WireMessage): Promise<void> {
  await askToSend({ ...(message && formOf(message)), retain: true });
  await listRetained(broker);
}

export function RetainedControls({ broker }: { broker: string }): ReactNode {
  const { filter, listing } = useRetained();
  const { rows = [], isComplete = true } = listing?.list ?? {};
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void listRetained(broker);
      }}
    >
      <TextInput
        aria-label="Topic filter"
        placeholder="#"
        flex="0 1 190px"
        spellCheck={false}
        classNames={{ input: 'mono' }}
        value={filter}
        onChange={(event) => useRetained.setState({ filter: event.currentTarget.value })}
      />
      <Button type="submit" flex="none">
        List
      </Button>
      <Button variant="default" flex="none" onClick={() => attempt(() => setRetained(broker))}>
        Set…
      </Button>
      <Button
        variant="default"
        flex="none"
        disabled={rows.length === 0}
        onClick={() => listing && void askToRemove(listing, rows)}
      >
        Clear…
      </Button>
      {rows.length > 0 && <span className="truncate dimmed">{countOf(rows.length, 'retained message')}</span>}
      {!isComplete && <Tag tone="warn">There are more: narrow the filter</Tag>}
    </form>
  );
}

function Selected({ listing, row }: { listing: Listing; row: RetainedRow }): ReactNode {
  const { broker } = listing;
  const { data, error, isPending } = useLatestQuery(
    {
      queryKey: ['messages', 'getRetained', broker, identityOf(row)],
      queryFn: () => api.messages.getRetained({ broker, topic: row.topic }),
    },
    100,
  );
  return (
    <section aria-label="Retained message" className={classes.detail}>
      {isPending && <Empty title="Fetching…" />}
      {!isPending && error && <Empty title="This message cannot be shown">{error.message}</Empty>}
      {!isPending && data && (
        <DetailView detail={data}>
          <SmallButton run={() => setRetained(broker, data.message)}>Edit…</SmallButton>
          <SmallButton run={() => askToRemove(listing, [row])}>Remove…</SmallButton>
          <SmallButton run={() => openInRun('a retained message', [eventOf(data.message)])}>
            Open in Run
          </SmallButton>
        </DetailView>
      )}
    </section>
  );
}

export function RetainedView({ broker }: { broker: string }): ReactNode {
  const { listing, selected } = useRetained();
  useEffect(() => void listRetained(broker), [broker]);
  if (listing?.failure !== undefined)
    return <Empty title="The retained messages cannot be listed">{listing.failure}</Empty>;
  if (listing?.broker !== broker || !listing.list) return <Empty title="Asking the broker…" />;
  const { rows } = listing.list;
  if (rows.length === 0)
    return (
      <Empty title={`Nothing is retained under ${quote(listing.filter)}`}>
        List another filter, or choose “Set…” to retain a message. The filter # leaves out topics that start
        with $.
      </Empty>
    );
  const row = rows.find(({ topic }) => topic === selected);
  return (
    <>
      <RetainedRows
        label="Retained messages"
        rows={rows}
        selected={selected}
        onSelect={(topic) => useRetained.setState({ selected: topic })}
      />
      {row && <Selected listing={listing} row={row} />}
    </>
  );
}
