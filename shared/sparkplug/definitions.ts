import { datatypeOf, type Datatype } from './datatypes';
import type { Metric } from './payload';
import type { Unsigned } from './wire-reader';

/** What a birth says of a metric. */
export interface Definition {
  name: string;
  datatype?: Datatype;
  /** Of a template. */
  members?: Definitions;
}

/** What one birth declares. It never changes, so a stored message can be read by the birth of its time. */
export interface Definitions {
  byName: ReadonlyMap<string, Definition>;
  byAlias: ReadonlyMap<Unsigned, Definition>;
  /** For the members that an instance's birth leaves to its template's definition. */
  inherited?: Definitions;
  /** About how many bytes it holds. */
  weight: number;
}

/** `ofNode` has the template definitions, for a device's birth. */
export function definitionsOf(
  metrics: readonly Metric[],
  ofNode?: Definitions['byName'],
  inherited?: Definitions,
): Definitions {
  const byName = new Map<string, Definition>();
  const byAlias = new Map<Unsigned, Definition>();
  const templates = ofNode ?? byName;
  let weight = 400;
  // Definitions first, since an instance may come before its own.
  const isDefinition = (metric: Metric): number => Number(metric.template?.isDefinition ?? false);
  for (const { name = '', alias, datatype, template } of metrics.toSorted(
    (a, b) => isDefinition(b) - isDefinition(a),
  )) {
    const members =
      template &&
      definitionsOf(template.metrics, templates, templates.get(template.reference ?? '')?.members);
    const definition = { name, datatype: datatypeOf(datatype), members };
    weight += 150 + name.length + (members?.weight ?? 0);
    byName.set(name, definition);
    // Nothing says which metric a repeated alias stands for.
    if (alias !== undefined)
      byAlias.set(alias, byAlias.has(alias) ? { name: `alias ${alias} (repeated)` } : definition);
  }
  return { byName, byAlias, inherited, weight };
}

/** A name counts before an alias. */
export const definitionFor = (
  { name, alias }: Metric,
  known: Definitions | undefined,
): Definition | undefined =>
  (name ? (known?.byName.get(name) ?? known?.inherited?.byName.get(name)) : undefined) ??
  (alias === undefined ? undefined : known?.byAlias.get(alias));

export const nameOf = ({ name, alias }: Metric, definition?: Definition): string =>
  name || definition?.name || (alias === undefined ? '(no name)' : `alias ${alias}`);
