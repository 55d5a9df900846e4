import { CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Severity } from '../../shared/problem';

export function SeverityIcon({ severity }: { severity: Severity }): ReactNode {
  const Icon = severity === 'error' ? CircleX : TriangleAlert;
  return (
    <Icon role="img" aria-label={severity} color={severity === 'error' ? 'var(--bad)' : 'var(--warn)'} />
  );
}
