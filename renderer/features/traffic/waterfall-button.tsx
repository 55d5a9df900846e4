import type { ReactNode } from 'react';
import { sandboxName } from '../../../shared/broker/connection';
import { SmallButton } from '../../ui/small-button';
import { useBrokers } from '../brokers';
import { showSandboxTrace } from '../sandbox';

/** Draws nothing on other brokers, whose spans go to a collector and not to Sluice. */
export function WaterfallButton({ traceId, onShow }: { traceId: string; onShow?: () => void }): ReactNode {
  const isSandbox = useBrokers(({ chosen }) => chosen === sandboxName);
  function show(): void {
    onShow?.();
    showSandboxTrace(traceId);
  }
  return isSandbox && <SmallButton run={show}>Waterfall</SmallButton>;
}
