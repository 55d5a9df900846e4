import { ActionIcon, Button, TextInput } from '@mantine/core';
import {
  ArrowDown,
  ArrowUp,
  Braces,
  CornerDownRight,
  IndentDecrease,
  IndentIncrease,
  Plus,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { describeKeys } from '../../../frame/commands';
import { describeAction, type FieldAction, type FieldActions } from './commands';
import classes from './fields.module.css';

const icons = {
  addInside: CornerDownRight,
  up: ArrowUp,
  down: ArrowDown,
  out: IndentDecrease,
  into: IndentIncrease,
  showJson: Braces,
  remove: Trash2,
};

function hintOf(action: FieldAction): string {
  const { title, key } = describeAction(action);
  return key ? `${title} (${describeKeys(key)})` : title;
}

interface Props {
  actions: FieldActions;
  filter: string;
  onFilter: (filter: string) => void;
}

export function Toolbar({ actions, filter, onFilter }: Props): ReactNode {
  return (
    <div className={classes.toolbar} role="group" aria-label="Edit the fields">
      <Button
        size="compact-xs"
        variant="default"
        flex="none"
        leftSection={<Plus />}
        title={hintOf('add')}
        onClick={actions.add}
      >
        Add field
      </Button>
      {(Object.keys(icons) as (keyof typeof icons)[]).map((action) => {
        const Icon = icons[action];
        return (
          <ActionIcon
            key={action}
            aria-label={describeAction(action).title}
            title={hintOf(action)}
            bg={actions[action] ? undefined : 'none'}
            disabled={!actions[action]}
            onClick={actions[action]}
          >
            <Icon />
          </ActionIcon>
        );
      })}
      <TextInput
        data-own-undo
        aria-label="Filter the fields"
        placeholder="Filter"
        variant="unstyled"
        flex={1}
        ml={6}
        value={filter}
        onChange={(event) => onFilter(event.currentTarget.value)}
      />
    </div>
  );
}
