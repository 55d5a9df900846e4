import { useState, type ReactNode } from 'react';
import type { RetainedRow } from '../../../../shared/api/messages';
import { MessagePreview } from '../messages/message-preview';
import { firstRange, PagedList } from '../paged-list';

interface Props {
  label: string;
  rows: readonly RetainedRow[];
  selected: string | undefined;
  onSelect: (topic: string) => void;
}

export function RetainedRows({ label, rows, selected, onSelect }: Props): ReactNode {
  const [{ first, count }, setRange] = useState(firstRange);
  return (
    <PagedList
      label={label}
      page={{ total: rows.length, first, rows: rows.slice(first, first + count) }}
      onRange={setRange}
      isSelected={({ topic }) => topic === selected}
      onSelect={({ topic }) => onSelect(topic)}
    >
      {({ topic, preview, qos }) => (
        <>
          <MessagePreview topic={topic} preview={preview} />
          <span className="dimmed">QoS {qos}</span>
        </>
      )}
    </PagedList>
  );
}
