import { acceptSuggestions } from '../../../shared/discovery/accept-suggestions';
import { reasonToSkip } from '../../../shared/discovery/drafts';
import { commonFilter } from '../../../shared/discovery/filters';
import type { Group } from '../../../shared/discovery/findings';
import { Failure } from '../../../shared/failure';
import type { JsonObject } from '../../../shared/json/value';
import { idFault } from '../../../shared/policy/id';
import type { Offender } from '../../../shared/replay/offenders';
import { countOf, quote } from '../../../shared/text/wording';
import type { Workspace } from '../../../shared/workspace/workspace';
import { api } from '../../host/link';
import { notify } from '../../ui/notify';
import { flush } from '../../workspace/autosave';
import { edit, undo } from '../../workspace/history';
import { filledWorkspace } from '../../workspace/store';
import { useDiscovery, type GroupReview, type Regrouping } from './store';

/** The user's corrections to the findings, and the drafts that come of them. */

type Reviews = ReadonlyMap<string, GroupReview>;

export function reviewGroup({ filter }: Group, part: GroupReview): void {
  useDiscovery.setState(({ reviews }) => ({
    reviews: new Map(reviews).set(filter, { ...reviews.get(filter), ...part }),
  }));
}

export const schemaOf = ({ schema, filter }: Group, reviews: Reviews): JsonObject =>
  acceptSuggestions(schema ?? {}, reviews.get(filter)?.accepted ?? []);

export const groupsToDraft = (groups: readonly Group[], reviews: Reviews, workspace: Workspace): Group[] =>
  groups.filter((group) => !reviews.get(group.filter)?.isSkipped && !reasonToSkip(workspace, group));

/** One at a time, and its result counts only if the user has not started over meanwhile. */
async function whileBusy<T>(work: () => Promise<T>, take: (result: T) => void): Promise<void> {
  const { isBusy, source } = useDiscovery.getState();
  if (isBusy) return;
  const isCurrent = (): boolean => useDiscovery.getState().source === source;
  useDiscovery.setState({ isBusy: true });
  try {
    const result = await work();
    if (isCurrent()) take(result);
  } catch (error) {
    if (isCurrent()) throw error;
  } finally {
    if (isCurrent()) useDiscovery.setState({ isBusy: false });
  }
}

function study(regroupings: Regrouping[], wanted = useDiscovery.getState().selected): Promise<void> {
  const { filters, normal = [] } = regroupings.at(-1) ?? {};
  return whileBusy(
    () => api.discovery.findings({ filters, normal }),
    (findings) => {
      const selected = findings.groups.find(({ filter }) => filter === wanted)?.filter;
      useDiscovery.setState({ findings, regroupings, selected });
    },
  );
}

function replaceFilters(label: string, old: string[], fresh: string[]): Promise<void> {
  const { regroupings, findings } = useDiscovery.getState();
  const kept = findings?.groups.flatMap(({ filter }) => (old.includes(filter) ? [] : filter)) ?? [];
  const normal = regroupings.at(-1)?.normal ?? [];
  return study([...regroupings, { label, filters: [...kept, ...fresh], normal }], fresh[0]);
}

export const merge = (...filters: string[]): Promise<void> =>
  replaceFilters('the merge', filters, [commonFilter(filters)]);

export function split({ filter }: Group, { level, names }: Group['splits'][number]): Promise<void> {
  const parts = names.map((name) => filter.split('/').with(level, name).join('/'));
  return replaceFilters('the split', [filter], parts);
}

export function callNormal({ topic, clientId }: Offender): Promise<void> {
  const { regroupings } = useDiscovery.getState();
  const { filters, normal = [] } = regroupings.at(-1) ?? {};
  return study([...regroupings, { label: '“normal”', filters, normal: [...normal, { topic, clientId }] }]);
}

export const undoRegrouping = (): Promise<void> => study(useDiscovery.getState().regroupings.slice(0, -1));

export async function createDrafts(): Promise<void> {
  const { findings, reviews } = useDiscovery.getState();
  const groups = groupsToDraft(findings?.groups ?? [], reviews, filledWorkspace()).map((group) => {
    const { filter } = group;
    const id = reviews.get(filter)?.id ?? group.id;
    const fault = idFault(id);
    if (!fault) return { filter, id, schema: schemaOf(group, reviews) };
    useDiscovery.setState({ selected: filter });
    throw new Failure(`The name for ${quote(filter)} is not valid: ${fault}.`);
  });
  if (groups.length === 0) throw new Failure('No group is left to draft.');
  await whileBusy(
    () => flush().then(() => api.discovery.drafts({ groups })),
    ({ changes, written, skipped: [skipped] }) => {
      const entry = edit(changes, { label: 'create the discovered drafts' });
      const others = useDiscovery
        .getState()
        .written.filter((old) => !written.some(({ id }) => id === old.id));
      useDiscovery.setState({ written: [...others, ...written] });
      const tests = written.flatMap((each) => each.tests).length;
      const added = `Added ${countOf(written.length, 'schema')}, ${countOf(written.length, 'policy', 'policies')} and ${countOf(tests, 'test')}.`;
      const why = skipped ? ` None for ${skipped.filter}: ${skipped.reason}.` : '';
      notify(added + why, entry && { label: 'Undo', run: () => undo(entry) });
    },
  );
}
