import { quote } from '../text/wording';
import { definitionFor, nameOf, type Definitions } from './definitions';
import type { Metric } from './payload';
import type { ProblemList } from './problem-list';
import type { ProblemCode } from './report';
import type { EdgeTopic } from './topic';
import { typeFault } from './type-faults';

export interface MetricFault {
  code: ProblemCode;
  /** The alias or name at fault. */
  subject: string;
  message: string;
}

/** `known` is the birth that the metrics must agree with. */
export function metricFaults(
  { type, device }: EdgeTopic,
  metrics: readonly Metric[],
  known?: Definitions,
): MetricFault[] {
  const faults: MetricFault[] = [];
  const birth = device === undefined ? 'NBIRTH' : 'DBIRTH';
  for (const metric of metrics) {
    const { name, alias } = metric;
    const definition = definitionFor(metric, known);
    const fault = typeFault(metric, definition);
    if (!name && (type === birth || alias === undefined)) {
      const message =
        type === birth ? 'A metric of the birth has no name.' : 'A metric has neither a name nor an alias.';
      faults.push({ code: 'malformed-payload', subject: '', message });
    } else if (known && alias !== undefined && !known.byAlias.has(alias))
      faults.push({
        code: 'unknown-alias',
        subject: `${alias}`,
        message: `The alias ${alias} is not in the ${birth}.`,
      });
    else if (known && name && !definition && type.endsWith('DATA'))
      faults.push({
        code: 'unknown-metric',
        subject: name,
        message: `The metric ${quote(name)} is not in the ${birth}.`,
      });
    else if (fault) {
      const subject = nameOf(metric, definition);
      faults.push({ code: 'wrong-type', subject, message: `The metric ${quote(subject)} ${fault}.` });
    }
  }
  return faults;
}

/** One problem for each kind of fault in a message, unless the node or device has shown them all before. */
export function reportFaults(
  problems: ProblemList,
  { group, node, device = '' }: EdgeTopic,
  faults: readonly MetricFault[],
): void {
  if (faults.length === 0) return;
  const keyOf = ({ subject }: MetricFault): string => `${group}/${node}/${device}/${subject}`;
  for (const code of new Set(faults.map((fault) => fault.code))) {
    const own = faults.filter((fault) => fault.code === code);
    const [first, ...others] = own.filter((fault) => !problems.has(code, keyOf(fault)));
    const more =
      others.length > 0 ? ` The message has ${others.length.toLocaleString('en-US')} more like it.` : '';
    problems.add(code, `${first?.message ?? ''}${more}`, own.map(keyOf));
  }
}
