import { Group, Kbd, Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import { OptionField } from '../../ui/option-list';
import { findingsFor, maxOptions } from './findings';
import { closePalette, prefixes, usePalette } from './store';

function Findings({ query }: { query: string }): ReactNode {
  const { options, ...words } = findingsFor(query);
  const closing = options.map((option) => ({
    ...option,
    pick(): void {
      closePalette();
      option.pick();
    },
  }));
  return (
    <>
      <OptionField
        {...words}
        options={closing}
        query={query}
        selectFrom={query.startsWith(prefixes.text) ? 1 : undefined}
        onQuery={(typed) => usePalette.setState({ query: typed })}
      />
      <Group gap="md" px="sm" py={6} fz={11.5} c="dimmed" style={{ borderTop: '1px solid var(--line)' }}>
        <span>A name finds drafts</span>
        <span>
          <Kbd size="xs">{prefixes.commands}</Kbd> commands
        </span>
        <span>
          <Kbd size="xs">{prefixes.text}</Kbd> text
        </span>
        {options.length === maxOptions && <span style={{ marginLeft: 'auto' }}>The first {maxOptions}</span>}
      </Group>
    </>
  );
}

/** One field for going to a draft, running a command and searching. */
export function Palette(): ReactNode {
  const query = usePalette((palette) => palette.query);
  if (query === undefined) return null;
  return (
    <Modal.Root opened onClose={closePalette} returnFocus={false} trapFocus={false} size={620} yOffset={60}>
      <Modal.Overlay backgroundOpacity={0.4} />
      <Modal.Content
        bd="1px solid var(--line)"
        aria-label="Palette"
        onKeyDown={(event) => event.key === 'Tab' && event.preventDefault()}
      >
        <Findings query={query} />
      </Modal.Content>
    </Modal.Root>
  );
}
