import { countOf } from '../text/wording';
import type { SessionReport } from './report';

export function headlineOfSessions({ messages, nodes, problems }: SessionReport): string {
  const devices = nodes.reduce((sum, node) => sum + node.devices.length, 0);
  const found = problems.length === 0 ? 'no problems' : countOf(problems.length, 'problem');
  return `${countOf(messages, 'Sparkplug message')}, ${countOf(nodes.length, 'node')}, ${countOf(devices, 'device')}, ${found}`;
}
