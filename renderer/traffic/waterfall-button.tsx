import type { ReactNode } from 'react';
import { sandboxName } from '../../shared/broker/connection';
import { useBrokers } from '../brokers/store';
import { showSandboxTrace } from '../sandbox/store';
import { SmallButton } from './small-button';

/** Draws nothing on other brokers, whose spans go to a collector and not to Sluice. */
export function WaterfallButton({ traceId, onShow }: { traceId: string; onShow?: () => void }): ReactNode {
  const isSandbox = useBrokers(({ chosen }) => chosen === sandboxName);
  function show(): void {
    onShow?.();
    showSandboxTrace(traceId);
  }
  return isSandbox && <SmallButton run={show}>Waterfall</SmallButton>;
}
