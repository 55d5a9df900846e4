import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Skipped } from '../../../shared/exchange/incoming';
import { rarestFirst } from '../../../shared/exchange/skipped';
import { countOf } from '../../../shared/text/wording';
import { VirtualList } from '../../ui/virtual-list';

const rowHeight = 22;

/** The files of a folder that an import leaves out, each with its reason. */
export function SkippedFiles({ files, isOpen }: { files: Skipped[]; isOpen: boolean }): ReactNode {
  return (
    <details open={isOpen} style={{ fontSize: 'var(--mantine-font-size-xs)' }}>
      <summary style={{ cursor: 'pointer' }}>{countOf(files.length, 'file')} left out</summary>
      <div style={{ height: Math.min(files.length, 6.5) * rowHeight, marginTop: 4 }}>
        <VirtualList label="What is left out" items={rarestFirst(files).flat()} rowHeight={rowHeight}>
          {({ file, name, reason }) => (
            <Group h={rowHeight} px={8} gap="xs" wrap="nowrap" title={`${file}: ${reason}`}>
              <span className="mono truncate" style={{ flex: '1 0 200px' }}>
                {name}
              </span>
              <span className="dimmed truncate">{reason}</span>
            </Group>
          )}
        </VirtualList>
      </div>
    </details>
  );
}
