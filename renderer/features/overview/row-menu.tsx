import { Ban, Blend, CloudUpload, ScrollText, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { commandItem, draftMenu } from '../../frame/menu-items';
import { ContextMenu, type MenuItem, type MenuPoint } from '../../ui/context-menu';
import { currentWorkspace } from '../../workspace/store';
import { policies } from './bulk-words';
import type { Line } from './groups';
import type { Overlaps } from './rows';
import { showOverlapping } from './store';
import { currentTargets } from './targets';

interface Props {
  line: Line;
  at: MenuPoint;
  overlaps: Overlaps;
  onClose: () => void;
}

function sectionsFor({ row }: Line, overlaps: Overlaps): MenuItem[][] {
  const { length } = currentTargets().keys;
  const draft = row && length === 1 ? currentWorkspace().drafts.get(row.key) : undefined;
  if (row && draft)
    return draftMenu(draft, [
      {
        title: 'Show overlapping policies',
        icon: Blend,
        disabled: !overlaps.counts.has(row.key),
        run: () => showOverlapping(row.matcher),
      },
      commandItem('overview.publish', 'Publish…', CloudUpload),
    ]);
  return [
    [commandItem('overview.publish', `Publish ${policies(length)}…`, CloudUpload)],
    [
      commandItem('overview.drop', 'Drop invalid messages', Ban),
      commandItem('overview.log', 'Only log invalid messages', ScrollText),
    ],
    [{ ...commandItem('overview.delete', `Delete ${policies(length)}`, Trash2), shortcut: 'Delete' }],
  ];
}

/** One policy has the menu that it has everywhere. Several have what can be done to them at once. */
export const RowMenu = ({ line, overlaps, ...rest }: Props): ReactNode => (
  <ContextMenu label={line.row?.id ?? 'Group'} sections={sectionsFor(line, overlaps)} {...rest} />
);
