import { ActionIcon, Button } from '@mantine/core';
import { Pencil, Trash2 } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { declares, usersByName } from '../../../shared/environments/edits';
import { placeholderOf } from '../../../shared/environments/placeholders';
import { compareNaturally } from '../../../shared/text/natural-order';
import { countOf } from '../../../shared/text/wording';
import { listedDrafts } from '../../../shared/workspace/workspace';
import { useReveal } from '../../frame/layout';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import { Tag } from '../../ui/tag';
import { useWorkspace } from '../../workspace/store';
import { deleteDraft, renameDraft } from '../explorer';
import { askToAddName, askToRenameName, dropName } from './actions';
import classes from './environments.module.css';
import { ValueCell } from './value-cell';

function Actions({
  of,
  rename,
  remove,
}: {
  of: string;
  rename: () => unknown;
  remove: () => unknown;
}): ReactNode {
  return (
    <span className={classes.actions}>
      <ActionIcon size="sm" aria-label={`Rename ${of}`} title="Rename" onClick={() => attempt(rename)}>
        <Pencil />
      </ActionIcon>
      <ActionIcon size="sm" aria-label={`Remove ${of}`} title="Remove" onClick={() => attempt(remove)}>
        <Trash2 />
      </ActionIcon>
    </span>
  );
}

/** A row for each name, and a column for each environment. */
export function ValueTable({ draftKey }: { draftKey: string }): ReactNode {
  const workspace = useWorkspace((state) => state.workspace);
  const chosen = useWorkspace((state) => state.environment);
  const environments = listedDrafts(workspace, 'environment');
  const rows = [...usersByName(workspace)].sort(([a], [b]) => compareNaturally(a, b));
  const table = useRef<HTMLTableElement>(null);
  const reveal = useReveal(draftKey);
  useEffect(() => {
    if (!reveal) return;
    const cells = [...(table.current?.querySelectorAll('textarea') ?? [])];
    const wanted = `${draftKey}${reveal.path ?? ''}`;
    (
      cells.find(({ dataset }) => dataset.place === wanted) ??
      cells.find(({ dataset }) => dataset.place?.startsWith(draftKey))
    )?.focus();
  }, [draftKey, reveal]);

  if (rows.length === 0)
    return (
      <Empty
        title="There are no names yet"
        actions={<Button onClick={() => attempt(askToAddName)}>Add a name…</Button>}
      >
        Add a name such as site, and write {placeholderOf('site')} in a policy or a test. Each environment
        gives it a value of its own.
      </Empty>
    );
  return (
    <div className={classes.scroll}>
      <table ref={table} className={classes.table} aria-label="Values">
        <thead>
          <tr>
            <th scope="col">Name</th>
            {environments.map((environment) => (
              <th key={environment.key} scope="col">
                <div className={classes.heading}>
                  <span className="truncate">{environment.id}</span>
                  {environment.id === chosen && <Tag tone="special">in use</Tag>}
                  <Actions
                    of={`the environment ${environment.id}`}
                    rename={() => renameDraft(environment)}
                    remove={() => deleteDraft(environment)}
                  />
                </div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, users]) => (
            <tr key={name}>
              <th scope="row">
                <div className={classes.heading}>
                  <span className={`mono truncate ${classes.name}`}>{placeholderOf(name)}</span>
                  <small
                    className="dimmed"
                    title={users
                      .slice(0, 20)
                      .map(({ id }) => id)
                      .join(', ')}
                  >
                    {users.length > 0 ? countOf(users.length, 'draft') : 'unused'}
                  </small>
                  <Actions
                    of={`the name ${name}`}
                    rename={() => askToRenameName(name)}
                    remove={() => dropName(name)}
                  />
                </div>
              </th>
              {environments.map((environment) => (
                <td key={environment.key}>
                  <ValueCell
                    environment={environment}
                    name={name}
                    hasOthers={environments.some((other) => other !== environment && declares(other, name))}
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
