import { Button, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../../shared/failure';

interface Props {
  /** The main button's label. */
  action: string;
  disabled?: boolean;
  /** What it throws is shown in the form, which stays as typed. */
  onSubmit(): unknown;
  onCancel(): void;
  children: ReactNode;
}

/** The body of a dialog that asks for something. Enter submits it. */
export function DialogForm(props: Props): ReactNode {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  async function submit(): Promise<void> {
    setBusy(true);
    setFailure(undefined);
    try {
      await props.onSubmit();
    } catch (error) {
      setFailure(messageOf(error));
    }
    setBusy(false);
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy && !props.disabled) void submit();
      }}
    >
      <Stack gap="sm">
        {props.children}
        {failure && (
          <Text role="alert" size="xs" c="var(--bad)">
            {failure}
          </Text>
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={() => props.onCancel()}>
            Cancel
          </Button>
          <Button type="submit" disabled={props.disabled} loading={busy}>
            {props.action}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
