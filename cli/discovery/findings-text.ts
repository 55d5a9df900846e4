import type { DiscoveredDrafts } from '../../shared/discovery/drafts';
import type { Findings } from '../../shared/discovery/findings';
import { headlineOfFindings } from '../../shared/discovery/words';
import { countOf } from '../../shared/text/wording';
import { offenderLines } from '../run/offender-text';
import { section } from '../run/sections';
import { metricLines } from '../sparkplug/metric-text';

const shownGroups = 40;
const shownTables = 5;
const shownSuggestions = 12;
const column = (count: number | string): string => count.toLocaleString('en-US').padStart(10);

function draftLines(drafts: DiscoveredDrafts | undefined): string[] {
  if (!drafts) return ['', 'Add --write to draft a schema, a policy and tests for each group.'];
  return [
    ...section(
      'Added a schema and a policy that logs invalid messages, and drops none:',
      drafts.written.map(
        ({ id, filter, tests }) => `  ${id}, for ${filter}, with ${countOf(tests.length, 'test')}`,
      ),
    ),
    ...section(
      'No drafts for:',
      drafts.skipped.map(({ filter, reason }) => `  ${filter}: ${reason}`),
    ),
  ];
}

function sparkplugLines(groups: Findings['groups']): string[] {
  const own = groups.filter(({ format }) => format === 'sparkplug');
  if (own.length === 0) return [];
  return [
    ...own
      .flatMap(({ metrics }) => (metrics?.rows.length ? metrics : []))
      .slice(0, shownTables)
      .flatMap((metrics) =>
        section(
          metrics.topic,
          metricLines(metrics).map((line) => `  ${line}`),
        ),
      ),
    '',
    'For Sparkplug B, "sluice sparkplug draft" adds the policies, and "sluice sparkplug check" checks the sessions.',
  ];
}

export function findingsLines(findings: Findings, drafts?: DiscoveredDrafts): string[] {
  const { groups, offenders } = findings;
  const formatWidth = groups.some(({ format }) => format === 'sparkplug') ? 9 : 6;
  const rows = groups
    .slice(0, shownGroups)
    .map(
      ({ topics, messages, format, filter }) =>
        `${column(topics)}${column(messages)}  ${format.padEnd(formatWidth)}  ${filter}`,
    );
  if (groups.length > shownGroups) rows.push(`  and ${groups.length - shownGroups} more; --json lists all`);
  const suggestions = groups.flatMap(({ filter, suggestions: own }) =>
    own.map(({ text }) => `  ${filter}: ${text}`),
  );
  return [
    `${headlineOfFindings(findings)}.`,
    ...section(`${column('topics')}${column('messages')}  ${'format'.padEnd(formatWidth)}  filter`, rows),
    ...sparkplugLines(groups),
    ...offenderLines(offenders),
    ...section('Limits that you might add', suggestions.slice(0, shownSuggestions)),
    ...(drafts || groups.some(({ format }) => format !== 'sparkplug') ? draftLines(drafts) : []),
  ];
}
