import { Button, Group, Stack, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { sessionFacts, stateDetails } from '../../../shared/broker/client-words';
import type { ClientReport } from '../../../shared/broker/clients';
import { sandboxName } from '../../../shared/broker/connection';
import { Tag, type Tone } from '../../ui/tag';
import classes from './clients.module.css';
import { askToEnd } from './end-dialog';
import { askForMessage } from './message-dialog';
import { Subscriptions } from './subscriptions';

interface Props {
  broker: string;
  report: ClientReport;
  onChange: () => void;
}

const stateTones: Record<string, Tone> = { FAILED: 'bad', SUCCESS: 'good', INTERMEDIATE: 'accent' };

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Stack component="section" aria-label={title} gap={4}>
      <h3 className="eyebrow">{title}</h3>
      {children}
    </Stack>
  );
}

export function ClientDetails({ broker, report, onChange }: Props): ReactNode {
  const { id, session, subscriptions, states } = report;
  const isSandbox = broker === sandboxName;
  const isOnline = session?.connected ?? true;
  const end = (how: 'disconnect' | 'invalidate'): void => void askToEnd(how, broker, report).then(onChange);
  return (
    <Stack h="100%" p="sm" gap="md" style={{ overflowY: 'auto' }}>
      <Group gap={6}>
        <Text component="h2" fw={600} size="lg" maw="100%" truncate title={id}>
          {id}
        </Text>
        <Tag tone={isOnline ? 'good' : 'plain'}>{isOnline ? 'online' : 'offline'}</Tag>
        {session && (
          <Group gap={6} ml="auto">
            {isSandbox && (
              <Button variant="default" onClick={() => void askForMessage(report).then(onChange)}>
                Send a message…
              </Button>
            )}
            <Button variant="default" disabled={!isOnline} onClick={() => end('disconnect')}>
              Disconnect…
            </Button>
            <Button variant="default" onClick={() => end('invalidate')}>
              Invalidate the session…
            </Button>
          </Group>
        )}
      </Group>
      <div className={classes.columns}>
        {session && (
          <Section title="Session">
            <dl className={classes.facts}>
              {sessionFacts(session).map(([label, value]) => (
                <Fragment key={label}>
                  <dt>{label}</dt>
                  <dd>{value}</dd>
                </Fragment>
              ))}
            </dl>
          </Section>
        )}
        <Stack gap="md">
          {session && (
            <Section title="Subscriptions">
              <Subscriptions
                clientId={id}
                subscriptions={subscriptions}
                onChange={isSandbox ? onChange : undefined}
              />
            </Section>
          )}
          <Section title="Behavior states">
            {states.map((state) => (
              <div key={state.policyId} className={classes.row} title={`Since ${state.firstSetAt}`}>
                <span style={{ flex: 'none', maxWidth: '40%' }}>{state.policyId}</span>
                <Tag tone={stateTones[state.stateType]}>{state.stateName}</Tag>
                <span className="dimmed">{stateDetails(state)}</span>
              </div>
            ))}
            {states.length === 0 && (
              <Text size="xs" c="dimmed">
                {isOnline
                  ? 'No behavior policy matched this client when it connected.'
                  : 'Only a connected client has any.'}
              </Text>
            )}
          </Section>
        </Stack>
      </div>
    </Stack>
  );
}
