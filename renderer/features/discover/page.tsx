import type { ReactNode } from 'react';
import { CollectingView } from './collecting-view';
import classes from './discover.module.css';
import { ReviewView } from './review-view';
import { SourceForm } from './source-form';
import { useDiscovery } from './store';

export function DiscoverPage(): ReactNode {
  const phase = useDiscovery((state) => state.phase);
  const findings = useDiscovery((state) => state.findings);
  return (
    <section aria-label="Discover" className={classes.page}>
      {phase === 'choosing' && <SourceForm />}
      {phase === 'collecting' && <CollectingView />}
      {findings && <ReviewView findings={findings} />}
    </section>
  );
}
