import type { DeviceStatus, SessionReport } from '../../../shared/sparkplug/report';
import { countOf } from '../../../shared/text/wording';

export interface TreeRow {
  /** "group/node/device", or its start. The root's is empty. */
  path: string;
  depth: number;
  name: string;
  online?: boolean;
  detail?: string;
  problems: number;
}

/** The rows that a topic's problems count towards. */
export function pathsOf(topic: string): string[] {
  const [, group, type, node, device] = topic.split('/');
  const ids = group === 'STATE' && node === undefined ? [group, type] : [group, node, device];
  return ['', ...ids.flatMap((id, at) => (id ? ids.slice(0, at + 1).join('/') : []))];
}

export function treeRows({ nodes, hosts, problems }: SessionReport): TreeRow[] {
  const counts = new Map<string, number>();
  for (const path of problems.flatMap(({ topic }) => pathsOf(topic)))
    counts.set(path, (counts.get(path) ?? 0) + 1);
  const rows: TreeRow[] = [];
  function add(ids: string[], more: Partial<TreeRow> = {}): void {
    const path = ids.join('/');
    rows.push({ path, depth: ids.length, name: ids.at(-1) ?? '', problems: counts.get(path) ?? 0, ...more });
  }
  const statusOf = ({ online, birthSeen, metrics }: Omit<DeviceStatus, 'device'>): Partial<TreeRow> => ({
    online,
    detail: birthSeen ? countOf(metrics, 'metric') : 'no birth seen',
  });
  add([], { name: 'All groups' });
  for (const [at, each] of nodes.entries()) {
    const { group, node, devices } = each;
    if (group !== nodes[at - 1]?.group) add([group]);
    add([group, node], statusOf(each));
    for (const device of devices) add([group, node, device.device], statusOf(device));
  }
  if (hosts.length > 0) add(['STATE'], { name: 'Hosts' });
  for (const { host, online } of hosts) add(['STATE', host], { online });
  return rows;
}
