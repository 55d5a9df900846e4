import { Button } from '@mantine/core';
import { useCallback, useState, type ReactNode } from 'react';
import { tracingFiles } from '../../../shared/tracing/files';
import frame from '../../frame/frame.module.css';
import { api } from '../../host/link';
import { useAnswer } from '../../host/use-answer';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import { MappingList } from './mapping-list';
import classes from './tracing.module.css';

/** An extension's own config.xml. Only its mappings reach the window, since the rest may hold passwords. */
export function MappingPage({ argument: path }: { argument: string }): ReactNode {
  const [request, setRequest] = useState({ changes: [] });
  const reload = (): void => setRequest({ changes: [] });
  const { value: file, failure } = useAnswer(
    useCallback(() => api.tracing.changeMappings({ path, ...request }), [path, request]),
  );
  return (
    <div className={frame.column}>
      <div className={classes.toolbar}>
        {file && <strong>{tracingFiles[file.role].title}</strong>}
        <span className="truncate dimmed" style={{ flex: 1 }} title={path}>
          A switch writes to {path}
        </span>
        <Button variant="default" size="compact-xs" onClick={reload}>
          Read again
        </Button>
      </div>
      {failure !== undefined && <Empty title="This file cannot be shown">{failure}</Empty>}
      {file && (
        <div className={classes.form}>
          <MappingList
            {...file}
            onChange={({ id, line }, to) =>
              attempt(() => api.tracing.changeMappings({ path, changes: [{ id, line, to }] }).finally(reload))
            }
          />
        </div>
      )}
    </div>
  );
}
