import { Box, Group, Kbd } from '@mantine/core';
import type { ReactNode } from 'react';
import { allCommands, describeKeys } from '../../frame/commands';
import type { Command } from '../../frame/feature';

type Shortcut = Pick<Command, 'title' | 'keys'>;

/** The keys of commands come from the commands. The others belong to one control each. */
function groups(): Record<string, Shortcut[]> {
  const commands = allCommands().filter(({ keys }) => keys);
  const isOnCanvas = ({ id }: Command): boolean => id.startsWith('step.');
  const isInOverview = ({ id }: Command): boolean => id === 'overview.filter';
  const isInFields = ({ id }: Command): boolean => id.startsWith('schema.field.');
  return {
    Anywhere: commands.filter((command) => ![isOnCanvas, isInOverview, isInFields].some((is) => is(command))),
    'On the canvas': [
      { title: 'Go to another card', keys: ['Arrows', 'Home', 'End'] },
      { title: 'Edit the card', keys: ['Enter'] },
      { title: 'Back from its form', keys: ['Escape'] },
      ...commands.filter(isOnCanvas),
    ],
    'In a schema’s fields': commands.filter(isInFields),
    'In a message': [
      { title: 'List the variables', keys: ['$', '@'] },
      { title: 'Insert the variable', keys: ['Enter', 'Tab'] },
      { title: 'Keep the character', keys: ['Escape'] },
    ],
    'In the overview': [
      { title: 'Select a row or group', keys: ['Space'] },
      { title: 'Select a range', keys: ['shift+Arrows'] },
      { title: 'Select all, or none', keys: ['mod+a', 'Escape'] },
      { title: 'Open, or delete', keys: ['Enter', 'Delete'] },
      { title: 'All actions', keys: ['shift+F10'] },
      ...commands.filter(isInOverview),
    ],
    'In the explorer': [
      { title: 'Open', keys: ['Enter'] },
      { title: 'Rename', keys: ['F2'] },
      { title: 'Delete', keys: ['Delete'] },
      { title: 'All actions', keys: ['shift+F10'] },
    ],
  };
}

export function ShortcutList(): ReactNode {
  return (
    <Box tabIndex={0} data-autofocus fz="xs" style={{ columns: '2 300px', columnGap: 32, outline: 'none' }}>
      {Object.entries(groups()).map(([name, shortcuts]) => (
        <section key={name} aria-label={name} style={{ breakInside: 'avoid', paddingBottom: 14 }}>
          <h3 className="eyebrow">{name}</h3>
          {shortcuts.map(({ title, keys = [] }) => (
            <Group key={title} gap={4} mt={3} wrap="nowrap">
              <span style={{ flex: 1 }}>{title.replace('…', '')}</span>
              {keys.map((each) => (
                <Kbd key={each} fz={10.5} py={0}>
                  {describeKeys(each)}
                </Kbd>
              ))}
            </Group>
          ))}
        </section>
      ))}
    </Box>
  );
}
