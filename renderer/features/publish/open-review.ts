import { openPage } from '../../frame/layout';
import type { Scope } from './choices';
import { planAgain, usePublish } from './store';

function openReview(scope?: Scope): void {
  usePublish.setState({ scope });
  openPage('publish');
  planAgain();
}

export const review = (): void => openReview();

/** Ticks only the steps of these drafts, and what those need. A breaking change still waits for the user's tick. */
export const reviewOnly = (draftKeys: readonly string[]): void => openReview(new Set(draftKeys));
