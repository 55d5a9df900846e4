import type { DeviceStatus, SessionProblem, SessionReport } from '../../shared/sparkplug/report';
import { headlineOfSessions } from '../../shared/sparkplug/words';
import { countOf } from '../../shared/text/wording';

const shownLines = 200;

const stateOf = (online: boolean): string => (online ? 'online ' : 'offline');

const statusLine = (
  name: string,
  { online, birthSeen, metrics, messages }: Omit<DeviceStatus, 'device'>,
): string =>
  `  ${stateOf(online)}  ${name} (${birthSeen ? countOf(metrics, 'metric') : 'no birth seen'}, ${countOf(messages, 'message')})`;

const problemLines = ({ code, topic, line, message, count }: SessionProblem): string[] => [
  `  ${line === undefined ? '' : `line ${line}: `}${topic}`,
  `    ${message} [${code}${count > 1 ? `, in ${countOf(count, 'message')}` : ''}]`,
];

function section(title: string, lines: string[]): string[] {
  const rest = lines.length > shownLines ? ['  and more; --json lists all'] : [];
  return lines.length > 0 ? [title, ...lines.slice(0, shownLines), ...rest, ''] : [];
}

export function sessionLines(report: SessionReport): string[] {
  const nodes = report.nodes.flatMap((node) => [
    statusLine(`${node.group}/${node.node}`, node),
    ...node.devices.map((device) => statusLine(`  ${device.device}`, device)),
  ]);
  return [
    ...section('Nodes and devices', nodes),
    ...section(
      'Hosts',
      report.hosts.map(({ host, online }) => `  ${stateOf(online)}  ${host}`),
    ),
    ...section('Problems', report.problems.flatMap(problemLines)),
    `${headlineOfSessions(report)}.`,
  ];
}
