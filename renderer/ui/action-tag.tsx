import type { ReactNode } from 'react';
import { describeAction, type Step } from '../../shared/publish/step';
import { Tag, type Tone } from './tag';

const tones: Record<Step['action'], Tone> = {
  create: 'good',
  'new-version': 'special',
  update: 'accent',
  replace: 'warn',
  delete: 'bad',
  conflict: 'bad',
};

export function ActionTag({ action }: { action: Step['action'] }): ReactNode {
  return <Tag tone={tones[action]}>{describeAction(action)}</Tag>;
}
