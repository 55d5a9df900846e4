import { Radio } from '@mantine/core';
import { useId, type ReactNode } from 'react';
import type { Choice, Difference } from '../../../../shared/merge/difference';
import { Tag } from '../../../ui/tag';
import classes from './merge.module.css';

interface Props {
  difference: Difference;
  hasBase: boolean;
  picked?: Choice;
  onPick: (choice: Choice) => void;
}

/** The result shows all of it. */
const maxLines = 14;

function Excerpt({ text }: { text?: string }): ReactNode {
  if (text === undefined) return <span className={classes.nothing}>nothing</span>;
  const lines = text.split('\n');
  return (
    <span className={`mono ${classes.text}`}>
      {lines.slice(0, maxLines).join('\n').slice(0, 2000)}
      {lines.length > maxLines && <i className="dimmed">{`\n… ${lines.length - maxLines} more lines`}</i>}
    </span>
  );
}

export function DifferenceCard({ difference, hasBase, picked, onPick }: Props): ReactNode {
  const { place, changed, canTakeBoth } = difference;
  const name = useId();
  const isTurnedDown = changed !== 'both' && picked !== changed;
  const radio = (choice: Choice, label: string): ReactNode => (
    <Radio name={name} aria-label={label} checked={picked === choice} onChange={() => onPick(choice)} />
  );
  const side = (choice: 'here' | 'there', title: string): ReactNode => (
    <label className={classes.side} data-picked={picked === choice || picked === 'both' || undefined}>
      <span className={classes.title}>
        {radio(choice, title)} {title}
      </span>
      <Excerpt text={difference[choice]} />
    </label>
  );
  return (
    <div role="radiogroup" aria-label={place} className={classes.card}>
      <div className={classes.place}>
        <b>{place}</b>
        {changed === 'both' ? (
          <Tag tone={picked ? 'plain' : 'bad'}>
            {hasBase ? 'changed on both sides' : 'differs'}
            {!picked && ': pick one'}
          </Tag>
        ) : (
          <Tag tone={isTurnedDown ? 'plain' : changed === 'here' ? 'accent' : 'warn'}>
            changed {changed}
            {isTurnedDown && ', turned down'}
          </Tag>
        )}
      </div>
      <div className={classes.sides}>
        {hasBase && (
          <div className={`${classes.side} ${classes.base}`}>
            <span className={classes.title}>Base</span>
            <Excerpt text={difference.base} />
          </div>
        )}
        {side('here', 'Here')}
        {side('there', 'There')}
      </div>
      {canTakeBoth && (
        <label className={`${classes.title} ${classes.both}`}>
          {radio('both', 'Both')} Both: mine, then theirs
        </label>
      )}
    </div>
  );
}
