import { create } from 'zustand';
import type { Source } from '../../../../shared/schema/source';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { useLayout } from '../../../frame/layout';
import { onWorkspaceSwitch } from '../../../workspace/store';

/** What an edit is measured against: each schema as it was when its tab was opened, or last frozen since. */

interface Baseline {
  source: Source;
  /** How many frozen versions there were then. Publishing makes one more. */
  frozen: number;
}

const useBaselines = create<{ byKey: ReadonlyMap<string, Baseline> }>(() => ({ byKey: new Map() }));

export function noteOpened({ key, source, frozen }: SchemaDraft): void {
  const { byKey } = useBaselines.getState();
  if (byKey.get(key)?.frozen !== frozen.length)
    useBaselines.setState({ byKey: new Map(byKey).set(key, { source, frozen: frozen.length }) });
}

export const useOpenedSource = ({ key, source }: SchemaDraft): Source =>
  useBaselines(({ byKey }) => byKey.get(key)?.source) ?? source;

export function followOpenTabs(): void {
  onWorkspaceSwitch(() => useBaselines.setState({ byKey: new Map() }));
  useLayout.subscribe(({ tabs }, before) => {
    if (tabs === before.tabs) return;
    const open = [...useBaselines.getState().byKey].filter(([key]) => tabs.some(({ id }) => id === key));
    useBaselines.setState({ byKey: new Map(open) });
  });
}
