import { useState, type ReactNode } from 'react';
import type { Source } from '../../../../shared/schema/source';
import { shorten } from '../../../../shared/text/wording';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { SmallButton } from '../../../ui/small-button';
import classes from './live.module.css';

const maxCharacters = 20_000;

/** A valid payload, made anew after each edit. */
export function LiveSample({
  source,
  onKeep,
}: {
  source: Source;
  onKeep: (text: string) => void;
}): ReactNode {
  const [seed, setSeed] = useState(1);
  const { data, error, isPending } = useLatestQuery(
    {
      queryKey: ['schemas', 'makeSample', identityOf(source), seed],
      queryFn: () => api.schemas.makeSample({ source, seed }),
    },
    150,
  );
  return (
    <section className={classes.section} tabIndex={0} aria-label="Live sample" aria-busy={isPending}>
      <div className={classes.head}>
        <h3 className="eyebrow">Sample</h3>
        <SmallButton run={() => setSeed(seed + 1)}>Another</SmallButton>
        <SmallButton disabled={data === undefined} run={() => onKeep(data ?? '')}>
          Keep
        </SmallButton>
      </div>
      {error && <span className="dimmed">{error.message}</span>}
      {data !== undefined && (
        <pre className={`mono ${classes.sample}`}>{shorten(data.trimEnd(), maxCharacters)}</pre>
      )}
    </section>
  );
}
