import type { ReactNode } from 'react';
import { countOf } from '../../shared/text/wording';
import type { Span } from '../../shared/traces/spans';
import classes from './waterfall.module.css';

/** A script may add a thousand messages, and a topic have as many subscribers. */
const maxRows = 200;

const rowsOf = (span: Span, depth = 0): [Span, number][] => [
  [span, depth],
  ...span.children.flatMap((child) => rowsOf(child, depth + 1)),
];

const duration = (milliseconds: number): string =>
  milliseconds < 1
    ? `${Math.round(milliseconds * 1000)} µs`
    : `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;

/** A tree of spans on one time axis. A row opens to show its attributes. */
export function Waterfall({ root }: { root: Span }): ReactNode {
  const rows = rowsOf(root);
  const length = rows.reduce((last, [{ end }]) => Math.max(last, end), root.end) - root.start || 1;
  const share = (milliseconds: number): string => `${(Math.max(0, milliseconds) / length) * 100}%`;
  return (
    <div className={classes.waterfall} role="group" aria-label="Waterfall">
      {rows.slice(0, maxRows).map(([{ name, kind, start, end, error, attributes }, depth], index) => (
        <details key={index}>
          <summary className={classes.row}>
            <span className="truncate" style={{ paddingLeft: depth * 12 }} title={name}>
              {name}
              {error !== undefined && <span className={classes.failed}> failed</span>}
            </span>
            <span className={classes.axis}>
              <span
                className={classes.bar}
                data-kind={error === undefined ? kind : 'failed'}
                style={{ left: `min(${share(start - root.start)}, 100% - 2px)`, width: share(end - start) }}
              />
            </span>
            <span className={`dimmed ${classes.time}`}>{duration(end - start)}</span>
          </summary>
          <dl className={`mono ${classes.attributes}`}>
            {Object.entries({ ...(error !== undefined && { error }), ...attributes }).map(([key, value]) => (
              <div key={key}>
                <dt className="dimmed">{key}</dt> <dd>{String(value)}</dd>
              </div>
            ))}
          </dl>
        </details>
      ))}
      {rows.length > maxRows && (
        <div className="dimmed">and {countOf(rows.length - maxRows, 'more span')}</div>
      )}
    </div>
  );
}
