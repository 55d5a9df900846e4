import type { ReactNode } from 'react';
import type { SessionProblem } from '../../../shared/sparkplug/report';
import { countOf } from '../../../shared/text/wording';
import { SeverityIcon } from '../../ui/severity-icon';
import { SmallButton } from '../../ui/small-button';
import { VirtualList } from '../../ui/virtual-list';
import classes from './sparkplug.module.css';

interface Props {
  problems: readonly SessionProblem[];
  showTopic?: (topic: string) => void;
}

export const ProblemList = ({ problems, showTopic }: Props): ReactNode => (
  <div className={classes.problems}>
    <VirtualList label="Session problems" items={problems} rowHeight={46}>
      {({ code, topic, line, message, count }) => (
        <div className={classes.problem} tabIndex={showTopic ? undefined : 0}>
          <SeverityIcon severity="error" />
          <div>
            <div>{message}</div>
            <div className="dimmed">
              <span className="mono">{topic}</span>
              {line !== undefined && ` · line ${line.toLocaleString('en-US')}`} · {code}
              {count > 1 && ` · in ${countOf(count, 'message')}`}
            </div>
          </div>
          {showTopic && <SmallButton run={() => showTopic(topic)}>Messages</SmallButton>}
        </div>
      )}
    </VirtualList>
  </div>
);
