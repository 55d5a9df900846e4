import type { ReactNode } from 'react';
import { stateWords, type ContentState } from '../../../../shared/publish/contents';
import { Tag, type Tone } from '../../../ui/tag';

const tones: Record<ContentState, Tone> = {
  conflict: 'bad',
  'changed-here': 'accent',
  'changed-there': 'warn',
  'only-here': 'good',
  'only-there': 'special',
  'deleted-here': 'accent',
  'deleted-there': 'warn',
  same: 'plain',
};

export const StateTag = ({ state }: { state: ContentState }): ReactNode => (
  <Tag tone={tones[state]}>{stateWords[state]}</Tag>
);
