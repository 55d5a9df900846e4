import type { ReactNode } from 'react';
import { describeAction, labelOfConflict, type Step } from '../../shared/publish/step';
import { Tag, type Tone } from './tag';

const tones: Record<Step['action'], Tone> = {
  create: 'good',
  'new-version': 'special',
  update: 'accent',
  replace: 'warn',
  delete: 'bad',
  conflict: 'bad',
};

export function ActionTag({ action, conflict }: Pick<Step, 'action' | 'conflict'>): ReactNode {
  if (!conflict) return <Tag tone={tones[action]}>{describeAction(action)}</Tag>;
  const tone = conflict.leftAlone ? 'plain' : conflict.cause === 'shallow' ? 'warn' : tones.conflict;
  return <Tag tone={tone}>{labelOfConflict(conflict)}</Tag>;
}
