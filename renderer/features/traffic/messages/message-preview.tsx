import type { ReactNode } from 'react';
import classes from '../traffic.module.css';

/** A message in a row of a list. */
export const MessagePreview = ({ topic, preview }: { topic: string; preview: string }): ReactNode => (
  <>
    <span className={`mono truncate ${classes.topic}`} title={topic}>
      {topic}
    </span>
    <span className="mono truncate dimmed" style={{ flex: 1 }}>
      {preview}
    </span>
  </>
);
