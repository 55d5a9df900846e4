import { derived } from '../derived';
import { valueAt } from '../json/pointer';
import { scriptFunctionId } from '../policy/functions/script';
import { serialize } from '../policy/functions/serdes';
import type { Policy } from '../policy/policy';
import { usesOf, type Use } from '../policy/references';
import { dataHubTitles, describeFormat } from '../schema/formats';
import { formatOf, pickVersion } from '../schema/source';
import { nearest } from '../text/nearest';
import { listOf, quote } from '../text/wording';
import type { PolicySet } from '../workspace/policy-set';
import { useInstead, type Report } from './report';

export type Referable = Pick<PolicySet, 'schemas' | 'scripts'>;

const modulePrefix = 'com.hivemq.modules.';
const usesIn = derived(usesOf);

/** Looking for a near id costs as much as there are ids, so only the first so many unknown ones get a hint. */
const maxHints = 20;
const hintsFor = derived((_library: Referable) => new Map<string, string | undefined>());

function nearId(library: Referable, { kind, id }: Use): string | undefined {
  const hints = hintsFor(library);
  const key = `${kind} ${id}`;
  if (!hints.has(key) && hints.size < maxHints) hints.set(key, nearest(id, library[`${kind}s`].keys()));
  return hints.get(key);
}

function checkUse(policy: Policy, use: Use, library: Referable, report: Report): void {
  const { kind, id, version, idPath, versionPath } = use;
  const versions = library[`${kind}s`].get(id);
  const change = (field: 'id' | 'version', value: string): ReturnType<typeof useInstead> =>
    useInstead(kind === 'script' ? scriptFunctionId({ ...use, [field]: value }) : value);
  if (!versions) {
    if (kind === 'script' && id.startsWith(modulePrefix)) {
      return report(
        'unchecked-function',
        idPath,
        'This function belongs to a module on the broker. Sluice cannot check or simulate it.',
      );
    }
    const meant = nearId(library, use);
    const hint = meant === undefined ? ' Make or import it.' : ` Did you mean ${quote(meant)}?`;
    const message = id ? `There is no ${kind} ${quote(id)}.${hint}` : `No ${kind} is chosen.`;
    return report(`unknown-${kind}`, idPath, message, meant === undefined ? undefined : change('id', meant));
  }
  const source = pickVersion(versions, version)?.source;
  if (!source) {
    const choices = listOf(['"latest"', ...versions.slice(-5).map(({ number }) => `"${number}"`)], 'or');
    return report(
      'unknown-version',
      versionPath,
      `The ${kind} ${quote(id)} has no version ${quote(version)}. Use ${choices}.`,
      change('version', 'latest'),
    );
  }
  if (kind !== 'schema') return;
  const { dataHubType, outputWarning } = describeFormat(source);
  if (!dataHubType) {
    const message = `Policies take only ${dataHubTitles} schemas, and ${quote(id)} is ${quote(formatOf(source))}.`;
    report('unsupported-format', idPath, message);
  } else if (
    outputWarning &&
    valueAt(policy.document, [...idPath.slice(0, -2), 'functionId']) === serialize.id
  )
    report(outputWarning.code, idPath, outputWarning.message);
}

export function checkReferences(policy: Policy, library: Referable, report: Report): void {
  for (const use of usesIn(policy)) checkUse(policy, use, library, report);
}
