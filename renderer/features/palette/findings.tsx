import { getLocation } from 'jsonc-parser';
import { toPointer } from '../../../shared/json/pointer';
import type { Draft } from '../../../shared/workspace/draft';
import { searchDrafts, type Hit } from '../../../shared/workspace/search';
import { listedDrafts } from '../../../shared/workspace/workspace';
import { allCommands, describeKeys, isEnabled, runCommand } from '../../frame/commands';
import { openDraft } from '../../frame/layout';
import { DraftIcon } from '../../ui/draft-icon';
import { matching, type Option } from '../../ui/options';
import { currentWorkspace } from '../../workspace/store';
import { prefixes } from './store';

/** What the palette offers for a query. */

export const maxOptions = 100;

function commandOptions(query: string): Option[] {
  const commands = allCommands().filter((command) => command.id !== 'palette.commands' && isEnabled(command));
  return matching(
    commands,
    query,
    ({ title }) => title,
    ({ id }) => id,
  ).map(({ id, title, keys }) => ({
    title,
    hint: keys?.[0] && describeKeys(keys[0]),
    pick: () => runCommand(id),
  }));
}

function matcherOf(draft: Draft): string {
  const policy = draft.kind === 'policy' ? draft.policy : undefined;
  return (policy?.kind === 'data' ? policy.topicFilter : policy?.clientIdRegex) ?? '';
}

function draftOptions(query: string): Option[] {
  const drafts = (['policy', 'schema', 'script', 'test', 'tracing', 'environment'] as const).flatMap(
    (kind): readonly Draft[] => listedDrafts(currentWorkspace(), kind),
  );
  return matching(
    drafts,
    query,
    ({ id }) => id,
    (draft) => `${draft.kind} ${matcherOf(draft)}`,
  )
    .slice(0, maxOptions)
    .map((draft) => ({
      title: draft.id,
      icon: <DraftIcon draft={draft} />,
      hint: matcherOf(draft) || draft.kind,
      pick: () => openDraft(draft.key, {}),
    }));
}

/** A hit in a policy opens at its field on the canvas. */
function openHit({ draft, file, line, column, offset }: Hit): void {
  const path = draft.kind === 'policy' && draft.policy && toPointer(getLocation(draft.text, offset).path);
  openDraft(draft.key, { file, line, column, path: path || undefined });
}

const textOptions = (query: string): Option[] =>
  searchDrafts(currentWorkspace(), query, maxOptions).map((hit) => ({
    title: hit.excerpt,
    detail: `${hit.file}:${hit.line}`,
    icon: <DraftIcon draft={hit.draft} />,
    pick: () => openHit(hit),
  }));

export function findingsFor(query: string): { label: string; options: Option[]; none: string } {
  const rest = query.slice(1);
  if (query.startsWith(prefixes.commands))
    return { label: 'Run a command', options: commandOptions(rest), none: 'No such command applies here.' };
  if (query.startsWith(prefixes.text)) {
    const none = rest ? 'No draft holds this text.' : 'Type the text to find in all drafts.';
    return { label: 'Search in drafts', options: textOptions(rest), none };
  }
  const none = `No draft has this id or topic filter. Start with ${prefixes.text} to search their text.`;
  // Whoever forgets the prefix still finds the command.
  const options = [...draftOptions(query), ...(query.trim() ? commandOptions(query) : [])].slice(
    0,
    maxOptions,
  );
  return { label: 'Go to a draft', options, none };
}
