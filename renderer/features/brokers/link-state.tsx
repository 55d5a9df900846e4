import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrokersState } from '../../../shared/api/brokers';
import { isUnverified, type Connection } from '../../../shared/broker/connection';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { Banner } from '../../ui/banner';
import { attempt } from '../../ui/notify';
import { Tag } from '../../ui/tag';
import classes from './brokers.module.css';
import { chosenConnection, useBrokers } from './store';

export const linkWords: Record<BrokersState['link'], string> = {
  offline: 'offline',
  connecting: 'connecting',
  online: 'connected',
};

export function LinkDot({ link }: { link: BrokersState['link'] }): ReactNode {
  return <span className={classes.dot} data-link={link} />;
}

/** Goes wherever a connection is named. It draws nothing unless verification is off. */
export function UnverifiedTag({ connection }: { connection?: Connection }): ReactNode {
  if (!connection || !isUnverified(connection)) return null;
  return (
    <Tag tone="warn" title="Its certificate is not verified, so anyone on the way can pose as this broker.">
      unverified
    </Tag>
  );
}

/** Says why the chosen broker is offline, and offers the way back. */
export function OfflineBanner({ children }: { children?: ReactNode }): ReactNode {
  const { link, failure, needsLogin } = useBrokers();
  const connection = useBrokers(chosenConnection);
  if (!connection || link !== 'offline') return null;
  const comeBack = (): unknown =>
    needsLogin ? runCommand('broker.edit') : api.brokers.connect({ name: connection.name });
  return (
    <Banner
      tone={failure ? 'warn' : 'accent'}
      actions={
        <>
          {failure && !needsLogin && (
            <Button size="compact-xs" variant="default" flex="none" onClick={() => runCommand('broker.test')}>
              Test…
            </Button>
          )}
          <Button size="compact-xs" variant="default" flex="none" onClick={() => attempt(comeBack)}>
            {needsLogin ? 'Log in…' : failure ? 'Try now' : 'Connect'}
          </Button>
        </>
      }
    >
      {failure ?? `${connection.name} is not connected.`} {children}
    </Banner>
  );
}
