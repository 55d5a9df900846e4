import { Button, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { messageOf } from '../../shared/failure';

const closeButtonProps = { 'aria-label': 'Dismiss' };

/** A passing note, with at most one thing to do about it. */
export function notify(text: string, action?: { label: string; run(): unknown }): void {
  const id: string = notifications.show({
    autoClose: action ? 10_000 : 4000,
    closeButtonProps,
    withBorder: true,
    message: (
      <Group justify="space-between" wrap="nowrap" c="var(--text)">
        {text}
        {action && (
          <Button
            variant="default"
            flex="none"
            onClick={() => {
              notifications.hide(id);
              attempt(() => action.run());
            }}
          >
            {action.label}
          </Button>
        )}
      </Group>
    ),
  });
}

/** Stays until it is dismissed. The same message is shown once. */
export function notifyFailure(error: unknown): void {
  const message = messageOf(error);
  notifications.show({
    id: message,
    message,
    color: 'red',
    autoClose: false,
    withBorder: true,
    closeButtonProps,
  });
}

/** For event handlers: runs the work, and shows what it throws or rejects with. */
export function attempt(work: () => unknown): void {
  void (async () => await work())().catch(notifyFailure);
}
