import { Braces, ChartNoAxesGantt, FileCode, FlaskConical, Layers, UserCog, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Draft } from '../../shared/workspace/draft';

export function DraftIcon({ draft }: { draft: Draft }): ReactNode {
  if (draft.kind === 'schema') return <Braces color="var(--special)" />;
  if (draft.kind === 'script') return <FileCode color="var(--warn)" />;
  if (draft.kind === 'test') return <FlaskConical color="var(--good)" />;
  if (draft.kind === 'tracing') return <ChartNoAxesGantt color="var(--accent)" />;
  if (draft.kind === 'environment') return <Layers color="var(--special)" />;
  const Icon = draft.kind === 'policy' && draft.policy?.kind === 'behavior' ? UserCog : Workflow;
  return <Icon color="var(--accent)" />;
}
