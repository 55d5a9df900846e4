import { create } from 'zustand';
import type { DiscoveryProgress, DiscoverySource } from '../../../shared/api/discovery';
import type { DiscoveredDrafts } from '../../../shared/discovery/drafts';
import type { Findings } from '../../../shared/discovery/findings';
import type { Suggestion } from '../../../shared/discovery/suggestions';
import type { Offender } from '../../../shared/replay/offenders';

/** What the user has decided about one group. */
export interface GroupReview {
  id?: string;
  isSkipped?: boolean;
  accepted?: Pick<Suggestion, 'path' | 'keywords'>[];
}

/** The corrections that make the worker study the messages again. */
export interface Regrouping {
  /** As in "Undo the merge". */
  label: string;
  filters?: string[];
  normal: Pick<Offender, 'topic' | 'clientId'>[];
}

interface Discovery {
  phase: 'choosing' | 'collecting' | 'reviewing';
  /** What the first form holds. */
  broker?: string;
  filters: string;
  source?: DiscoverySource;
  progress?: DiscoveryProgress;
  /** While the worker studies the messages, or the drafts are made. */
  isBusy: boolean;
  /** Why the last attempt failed. */
  failure?: string;
  findings?: Findings;
  /** The last is in force. */
  regroupings: Regrouping[];
  /** By filter. */
  reviews: ReadonlyMap<string, GroupReview>;
  /** The filter of the group in view. Without one, all offenders are. */
  selected?: string;
  /** An undo may have removed some of these again. */
  written: DiscoveredDrafts['written'];
}

export const noDiscovery: Discovery = {
  phase: 'choosing',
  filters: '#',
  isBusy: false,
  regroupings: [],
  reviews: new Map(),
  written: [],
};

export const useDiscovery = create<Discovery>(() => noDiscovery);
