import { Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RetainedRow } from '../../../../shared/api/messages';
import { countOf, quote } from '../../../../shared/text/wording';
import { api } from '../../../host/link';
import { showDialog } from '../../../ui/dialog';
import { DialogForm } from '../../../ui/dialog-form';
import { notify, notifyFailure } from '../../../ui/notify';
import { RetainedRows } from './retained-rows';
import { listRetained, type Listing } from './retained-store';

interface Props {
  listing: Listing;
  rows: RetainedRow[];
  close: () => void;
}

function RemoveForm({ listing: { broker, filter }, rows, close }: Props): ReactNode {
  const [selected, setSelected] = useState<string>();

  async function remove(): Promise<void> {
    const topics = rows.map(({ topic }) => topic);
    const { removed, remaining } = await api.messages.removeRetained({ broker, filter, topics });
    close();
    const [first] = remaining;
    if (first) {
      const others = remaining.length > 1 ? ` and ${countOf(remaining.length - 1, 'other')} are` : ' is';
      notifyFailure(`${quote(first.topic)}${others} still retained. ${first.reason}`);
    }
    if (removed.length > 0) notify(`Removed ${countOf(removed.length, 'retained message')}.`);
    await listRetained(broker, filter);
  }

  return (
    <DialogForm action={`Remove ${countOf(rows.length, 'message')}`} onSubmit={remove} onCancel={close}>
      <Text size="xs">This cannot be undone. Subscribers get an empty message on each topic.</Text>
      <div
        style={{
          display: 'flex',
          height: Math.min(266, rows.length * 22 + 2),
          border: '1px solid var(--line)',
        }}
      >
        <RetainedRows label="What will go" rows={rows} selected={selected} onSelect={setSelected} />
      </div>
    </DialogForm>
  );
}

/** Shows what will go. Only those topics are touched, whatever has been retained since. */
export const askToRemove = (listing: Listing, rows: RetainedRow[]): Promise<void> =>
  showDialog(
    `Remove ${countOf(rows.length, 'retained message')} from ${listing.broker}`,
    (close) => <RemoveForm listing={listing} rows={rows} close={close} />,
    640,
  );
