import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ScriptPlace } from '../../../shared/engine/trace';
import { mainFileOf } from '../../../shared/schema/source';
import { findDraft } from '../../../shared/workspace/workspace';
import { openDraft } from '../../frame/layout';
import { useWorkspace } from '../../workspace/store';

/** Opens the line at which a script failed, in the version that ran. */
export function ScriptLink({ place: { id, version, line } }: { place: ScriptPlace }): ReactNode {
  const draft = useWorkspace(({ workspace }) => findDraft(workspace, 'script', id));
  const source = draft?.versions.find(({ number }) => number === version)?.source;
  if (!draft || !source) return null;
  return (
    <Anchor
      component="button"
      fz="inherit"
      ta="left"
      ml={22}
      display="block"
      onClick={() => openDraft(draft.key, { file: `${source.folder}/${mainFileOf(source)}`, line })}
    >
      Show line {line} of {source === draft.source ? id : `${id}, version ${version}`}
    </Anchor>
  );
}
