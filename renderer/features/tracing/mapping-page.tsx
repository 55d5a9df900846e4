import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { tracingFiles } from '../../../shared/tracing/files';
import frame from '../../frame/frame.module.css';
import { api } from '../../host/link';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import { MappingList } from './mapping-list';
import classes from './tracing.module.css';

/** An extension's own config.xml. Only its mappings reach the window, since the rest may hold passwords. */
export function MappingPage({ argument: path }: { argument: string }): ReactNode {
  const {
    data: file,
    error,
    refetch,
  } = useQuery({
    queryKey: ['tracing', 'mappings', path],
    queryFn: () => api.tracing.changeMappings({ path, changes: [] }),
  });
  const reload = (): void => void refetch();
  return (
    <div className={frame.column}>
      <div className={classes.toolbar}>
        {file && !error && <strong>{tracingFiles[file.role].title}</strong>}
        <span className="truncate dimmed" style={{ flex: 1 }} title={path}>
          A switch writes to {path}
        </span>
        <Button variant="default" size="compact-xs" onClick={reload}>
          Read again
        </Button>
      </div>
      {error && <Empty title="This file cannot be shown">{error.message}</Empty>}
      {file && !error && (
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
