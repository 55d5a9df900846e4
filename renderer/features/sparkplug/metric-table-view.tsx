import { Fragment, type ReactNode } from 'react';
import type { MetricTable } from '../../../shared/sparkplug/metric-table';
import { Tag } from '../../ui/tag';
import classes from './sparkplug.module.css';

function DataSet({ name, cells: [columns = [], ...rows] }: { name: string; cells: string[][] }): ReactNode {
  return (
    <div className={classes.dataSet} role="group" aria-label={`Data set ${name}`} tabIndex={0}>
      <table className={classes.table}>
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th key={at}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody className="mono">
          {rows.map((row, index) => (
            <tr key={index}>
              {row.map((cell, at) => (
                <td key={at}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function MetricTableView({ table: { heading, rows, notes } }: { table: MetricTable }): ReactNode {
  return (
    <div className={classes.metrics}>
      <div className="dimmed">Sparkplug {heading}</div>
      {rows.length > 0 && (
        <table className={classes.table} aria-label="Metrics">
          <thead>
            <tr>
              <th>Metric</th>
              <th>Type</th>
              <th>Value</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ depth, name, type, value, details, isWrongType, cells }, at) => (
              <Fragment key={at}>
                <tr>
                  <td style={{ paddingLeft: 12 * Math.min(depth, 6) }}>{name}</td>
                  <td className={`dimmed ${classes.type}`}>{type}</td>
                  <td>
                    <span className="mono">{value}</span> {isWrongType && <Tag tone="bad">wrong type</Tag>}{' '}
                    <span className={`dimmed ${classes.details}`}>{details.join(' · ')}</span>
                  </td>
                </tr>
                {cells && (
                  <tr>
                    <td colSpan={3}>
                      <DataSet name={name} cells={cells} />
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      )}
      {notes.map((note) => (
        <div key={note} style={{ color: 'var(--warn)' }}>
          {note}
        </div>
      ))}
    </div>
  );
}
