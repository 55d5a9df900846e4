import { Checkbox, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { ClientReport } from '../../../shared/broker/clients';
import { quote } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';

const words = {
  disconnect: {
    title: 'Disconnect a client',
    action: 'Disconnect',
    effect: 'loses its connection, and may connect again at once. A session that has not expired stays.',
  },
  invalidate: {
    title: 'Invalidate a session',
    action: 'Invalidate',
    effect:
      'loses its connection, its subscriptions and the messages that wait for it. This cannot be undone.',
  },
};

interface Props {
  how: keyof typeof words;
  broker: string;
  report: ClientReport;
  close: () => void;
}

function EndForm({ how, broker, report: { id, session }, close }: Props): ReactNode {
  const [withWill, setWithWill] = useState(true);
  return (
    <DialogForm
      action={words[how].action}
      onSubmit={() => api.clients[how]({ broker, id, withWill }).then(close)}
      onCancel={close}
    >
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        On {broker}, {quote(id)} {words[how].effect}
      </Text>
      {session?.willPresent && (
        <Checkbox
          label="Publish its will"
          data-autofocus
          checked={withWill}
          onChange={() => setWithWill(!withWill)}
        />
      )}
    </DialogForm>
  );
}

export const askToEnd = (how: Props['how'], broker: string, report: ClientReport): Promise<void> =>
  showDialog(words[how].title, (close) => (
    <EndForm how={how} broker={broker} report={report} close={() => close()} />
  ));
