import { nounOf } from '../broker/broker-state';
import { toUtf8 } from '../text/bytes';
import { countOf, printable, shorten } from '../text/wording';
import { diffLines } from './diff-lines';
import { describeAction, describePin, labelOfConflict, type Plan, type Step } from './step';

/**
 * A plan as a comment for a pull request. All that may hold users' text is inside code, since escaping does not stop
 * a host from turning @names, #numbers and addresses into links and notices.
 */

/** GitHub takes 65,536 characters, and GitLab more. Counted in bytes, with room for a line of the caller's own. */
const maxBytes = 60_000;
const maxLineLength = 1000;
const maxBlockLines = 200;
const maxListed = 20;

const bytesOf = (text: string): number => toUtf8(text).length;
const cleaned = (line: string): string => printable(shorten(line, maxLineLength));

const ticksAround = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

function code(text: string): string {
  const line = cleaned(shorten(text, 200));
  const [ticks, space] = [ticksAround(line, 1), /^[` ]|[` ]$|^$/.test(line) ? ' ' : ''];
  return `${ticks}${space}${line || ' '}${space}${ticks}`;
}

function block(language: string, lines: readonly string[], limit = maxBlockLines): string {
  const rest = lines.length - limit;
  const shown = [
    ...lines.slice(0, limit).map(cleaned),
    ...(rest > 0 ? [`… ${countOf(rest, 'more line')}`] : []),
  ];
  const text = shown.join('\n');
  const fence = ticksAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Code does not wrap by itself. */
const wrapped = (text: string): string[] =>
  (printable(shorten(text, maxLineLength)).match(/\S.{0,98}(?=\s|$)|\S{1,99}/gu) ?? []).map((line, at) =>
    at > 0 ? `  ${line}` : line,
  );

const remarks = (all: readonly string[]): string[] =>
  all.length > 0 ? [block('text', all.flatMap(wrapped), 3 * maxListed)] : [];

function titleOf(step: Step): string {
  const { conflict, action, kind, id, counterexample } = step;
  const label = conflict ? labelOfConflict(conflict) : describeAction(action);
  const word = conflict?.cause && !conflict.leftAlone ? `conflict (${label})` : label;
  return `**${word}**: ${nounOf(kind)} ${code(id)}${counterexample === undefined ? '' : ', **breaking**'}`;
}

function remarksOn({ conflict, obstacle, warnings, notes, pins, counterexample }: Step): string[] {
  return [
    ...remarks([
      ...(conflict ? [conflict.reason] : []),
      ...(obstacle ? [`error: ${obstacle}`] : []),
      ...warnings.map((warning) => `warning: ${warning}`),
      ...notes,
      ...pins.map(describePin),
    ]),
    ...(counterexample === undefined
      ? []
      : [
          'This payload passes now, and would be refused:',
          block('text', counterexample.split('\n'), maxListed),
        ]),
  ];
}

function headOf({ broker, environment, offline, steps, problems }: Plan): string[] {
  const count = (test: (step: Step) => unknown): number => steps.filter(test).length;
  const counts = [
    [count(({ conflict }) => !conflict), 'change'],
    [count(({ counterexample }) => counterexample !== undefined), 'breaking change'],
    [count(({ conflict }) => conflict && !conflict.leftAlone), 'conflict'],
    [count(({ conflict }) => conflict?.leftAlone), 'item left alone', 'items left alone'],
    [problems.length, 'error'],
  ] as const;
  const summary = counts.flatMap(([number, one, many]) => (number > 0 ? countOf(number, one, many) : []));
  return [
    `## Sluice plan for ${code(broker.name)}${environment === undefined ? '' : `, environment ${code(environment)}`}`,
    summary.length > 0 ? `${summary.join(', ')}.` : 'There is nothing to change.',
    ...(offline ? ['The broker was not asked: this goes by what it last held.'] : []),
  ];
}

const needsAttention = ({ conflict, obstacle, warnings }: Step): boolean =>
  !!conflict || !!obstacle || warnings.length > 0;

interface Options {
  withDiff?: boolean;
  /** Lines of text for the end, such as a shadow run's. */
  appendix?: readonly string[];
}

export function planMarkdown(plan: Plan, { withDiff = true, appendix = [] }: Options = {}): string {
  const { steps, warnings, problems } = plan;
  let room = maxBytes;
  let cuts = 0;
  /** Gives the parts only if all of them fit. */
  function fitting(parts: string[]): string[] {
    const size = bytesOf(parts.join('\n\n')) + 2;
    if (size > room) {
      cuts++;
      return [];
    }
    room -= size;
    return parts;
  }
  const head = fitting(headOf(plan));
  const errors = problems.map(
    ({ file, path, message }) => `error: ${file}${path && ` at ${path}`}: ${message}`,
  );
  const general = fitting(remarks([...errors, ...warnings.map((warning) => `warning: ${warning}`)]));

  // Room goes first to the steps that need a decision, then to naming the others, and last to diffs.
  const byUrgency = [...steps.filter(needsAttention), ...steps.filter((step) => !needsAttention(step))];
  const sections = new Map(
    byUrgency.map((step) => [step, fitting([`#### ${titleOf(step)}`, ...remarksOn(step)])]),
  );
  const tail = appendix.length > 0 ? fitting([block('text', appendix)]) : [];
  for (const [step, parts] of sections) {
    if (!withDiff || parts.length === 0) continue;
    if (room < 200) cuts++;
    else parts.push(...fitting([block('diff', diffLines(step))]));
  }
  const missing = [...sections.values()].filter((parts) => parts.length === 0).length;
  const left = missing > 0 ? `${countOf(missing, 'more step')} and some diffs` : 'Some details';
  const cut = cuts > 0 ? [`_${left} do not fit in a comment. \`sluice plan\` shows all._`] : [];
  return `${[...head, ...general, ...steps.flatMap((step) => sections.get(step) ?? []), ...tail, ...cut].join('\n\n')}\n`;
}
