import { Check, Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { declaredNames, environmentNames, valuesOf } from '../../../shared/environments/environment';
import { countOf } from '../../../shared/text/wording';
import { listedDrafts } from '../../../shared/workspace/workspace';
import { StatusItem } from '../../frame/status-item';
import { showDialog } from '../../ui/dialog';
import { attempt } from '../../ui/notify';
import { OptionSearch } from '../../ui/option-list';
import type { Option } from '../../ui/options';
import { useFilledWorkspace, useWorkspace } from '../../workspace/store';
import { chosenConnection, useBrokers } from '../brokers';
import { showValues } from './actions';
import { chooseEnvironment } from './choice';

export async function askForEnvironment(): Promise<void> {
  const { workspace, environment: chosen } = useWorkspace.getState();
  const connection = chosenConnection(useBrokers.getState());
  const mark = (name: string | null): ReactNode => (
    <Check visibility={name === chosen ? undefined : 'hidden'} />
  );
  const act = await showDialog<() => unknown>('Switch the environment', (close) => {
    const choices = listedDrafts(workspace, 'environment').map((draft): Option => {
      const missing = [...declaredNames(workspace)].filter((name) => !valuesOf(draft).has(name)).length;
      return {
        title: draft.id,
        icon: mark(draft.id),
        detail: missing > 0 ? countOf(missing, 'missing value') : undefined,
        hint: draft.id === connection?.environment ? `default of ${connection.name}` : undefined,
        pick: () => close(() => chooseEnvironment(draft.id)),
      };
    });
    const rest: Option[] = [
      {
        title: 'No environment',
        icon: mark(null),
        detail: 'Problems shows those of every environment',
        pick: () => close(() => chooseEnvironment(null)),
      },
      { title: 'Edit the values…', icon: <Layers />, pick: () => close(showValues) },
    ];
    return (
      <OptionSearch
        label="Environment"
        options={[...choices, ...rest]}
        none="No environment has this name."
      />
    );
  });
  await act?.();
}

export function EnvironmentStatus(): ReactNode {
  const chosen = useWorkspace(({ environment }) => environment);
  const workspace = useFilledWorkspace();
  const connection = useBrokers(chosenConnection);
  if (environmentNames(workspace).length === 0) return null;
  const lacksValues = listedDrafts(workspace, 'policy').some(({ missing }) => missing);
  const isUnusual = connection?.environment !== undefined && connection.environment !== chosen;
  const remark = lacksValues ? 'values missing' : isUnusual && `not the default of ${connection.name}`;
  return (
    <StatusItem tone={remark ? 'warn' : undefined} onClick={() => attempt(askForEnvironment)}>
      <Layers />
      <span className="truncate">
        {chosen === null ? 'No environment' : `Environment ${chosen}${remark ? ` (${remark})` : ''}`}
      </span>
    </StatusItem>
  );
}
