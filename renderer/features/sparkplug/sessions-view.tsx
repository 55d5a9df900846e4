import { useState, type ReactNode } from 'react';
import type { SessionProgress } from '../../../shared/api/sparkplug';
import { Banner } from '../../ui/banner';
import { Empty } from '../../ui/empty';
import { NodeTree } from './node-tree';
import { ProblemList } from './problem-list';
import classes from './sparkplug.module.css';
import { pathsOf } from './tree-rows';

interface Props {
  progress: SessionProgress;
  caveat?: string;
  showTopic?: (topic: string) => void;
  /** They follow the headline. */
  children: ReactNode;
}

/** The tree of nodes beside the problems of the one that is picked. */
export function SessionsView({
  progress: { headline, report },
  caveat,
  showTopic,
  children,
}: Props): ReactNode {
  const [picked, setPicked] = useState('');
  const problems = report.problems.filter(({ topic }) => pathsOf(topic).includes(picked));
  return (
    <section aria-label="Sparkplug sessions" className={classes.sessions}>
      <div className={classes.headline}>
        <b className="truncate">{headline}</b>
        {children}
      </div>
      {[...report.notes, ...(caveat ? [caveat] : [])].map((note) => (
        <Banner key={note} tone="warn">
          {note}
        </Banner>
      ))}
      {report.messages === 0 ? (
        <Empty title="No Sparkplug messages">
          Their topics begin with spBv1.0/. Subscribe to or record all of spBv1.0/#, since a node and its
          devices share one count.
        </Empty>
      ) : (
        <div className={classes.columns}>
          <NodeTree report={report} picked={picked} pick={setPicked} />
          {problems.length > 0 ? (
            <ProblemList problems={problems} showTopic={showTopic} />
          ) : (
            <Empty title={picked ? `No problems in ${picked}` : 'No problems'}>
              No message has broken a session rule.
            </Empty>
          )}
        </div>
      )}
    </section>
  );
}
