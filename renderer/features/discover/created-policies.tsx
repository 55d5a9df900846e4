import { Anchor } from '@mantine/core';
import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { findDraft } from '../../../shared/workspace/workspace';
import { openDraft } from '../../frame/layout';
import { SmallButton } from '../../ui/small-button';
import { Tag } from '../../ui/tag';
import { useWorkspace } from '../../workspace/store';
import classes from './discover.module.css';
import { enforce, notEnforced } from './enforce';
import { useDiscovery } from './store';

/** The policies that this discovery has made, each one click from being enforced. */
export function CreatedPolicies(): ReactNode {
  const workspace = useWorkspace((state) => state.workspace);
  const written = useDiscovery((state) => state.written);
  const policies = written.flatMap(({ id }) => findDraft(workspace, 'policy', id) ?? []);
  if (policies.length === 0) return null;
  return (
    <section aria-label="New policies" className={classes.created}>
      <div>
        <b>The drafts are made.</b> A policy only logs invalid messages until you enforce it. Nothing is
        published yet.
      </div>
      <ul>
        {policies.map((draft) => (
          <li key={draft.key}>
            <Anchor component="button" fz="inherit" className="truncate" onClick={() => openDraft(draft.key)}>
              {draft.id}
            </Anchor>
            {notEnforced(workspace, draft.key) ? (
              <SmallButton run={() => enforce(draft)}>Enforce</SmallButton>
            ) : (
              <Tag tone="good">
                <ShieldCheck /> enforced
              </Tag>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
