import { useEffect, useState } from 'react';
import type { PolicyText } from '../../../shared/policy/edits/items';
import type { PolicyDraft } from '../../../shared/workspace/draft';
import { useDesigner } from './store';

/** The draft as it is or, while its text does not parse, as it last did. That outlives a switch of tabs. */
export function useLastGood({ key, text, policy }: PolicyDraft): PolicyText | undefined {
  const [lastGood, setLastGood] = useState(() => useDesigner.getState().lastGood[key]);
  if (policy && policy !== lastGood?.policy) setLastGood({ text, policy });
  useEffect(
    () => () => useDesigner.setState((designer) => ({ lastGood: { ...designer.lastGood, [key]: lastGood } })),
    [key, lastGood],
  );
  return policy ? { text, policy } : lastGood;
}
