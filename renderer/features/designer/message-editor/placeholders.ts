import { useMemo } from 'react';
import { declaredNames } from '../../../../shared/environments/environment';
import { valuesIn } from '../../../../shared/environments/fill';
import { compareNaturally } from '../../../../shared/text/natural-order';
import { shorten } from '../../../../shared/text/wording';
import { useWorkspace } from '../../../workspace/store';

/** The environments' names, each with its value in the chosen one, or null. */
export type Placeholders = ReadonlyMap<string, string | null>;

/** The same map for as long as its content is, whatever else is edited. */
export function usePlaceholders(): Placeholders {
  const entries = useWorkspace(({ workspace, environment }) => {
    const values = valuesIn(workspace, environment ?? undefined);
    return JSON.stringify(
      [...declaredNames(workspace)].sort(compareNaturally).map((name) => [name, values.get(name) ?? null]),
    );
  });
  return useMemo(() => new Map(JSON.parse(entries) as [string, string | null][]), [entries]);
}

export const describeValue = (value: string | null | undefined): string =>
  typeof value === 'string' ? shorten(value, 200) || 'Empty text' : 'Has no value here';

/** The attributes of a name's token, in the editor and on a card. */
export const placeholderMarks = (name: string, placeholders: Placeholders): Record<string, string> => ({
  'data-name': name,
  title: describeValue(placeholders.get(name)),
  ...(placeholders.get(name) === null && { 'data-missing': '' }),
});
