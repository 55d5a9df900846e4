import { listOf, quote } from '../text/wording';

export const namespace = 'spBv1.0';

const messageTypes = ['NBIRTH', 'NDATA', 'NCMD', 'NDEATH', 'DBIRTH', 'DDATA', 'DCMD', 'DDEATH'] as const;
export type MessageType = (typeof messageTypes)[number];

export interface EdgeTopic {
  kind: 'edge';
  type: MessageType;
  group: string;
  node: string;
  device?: string;
}

export type SparkplugTopic =
  | EdgeTopic
  /** `isLegacy` is the form before Sparkplug 3.0, outside the namespace. */
  | { kind: 'state'; host: string; isLegacy: boolean }
  | { kind: 'malformed'; fault: string; group?: string; node?: string };

/** Undefined for a topic that has nothing to do with Sparkplug. */
export function readTopic(topic: string): SparkplugTopic | undefined {
  if (!/^(spBv1\.0(\/|$)|STATE\/)/i.test(topic)) return undefined;
  const levels = topic.split('/');
  const [first = '', group, written, node, device] = levels;
  if (first.toUpperCase() === 'STATE')
    return first === 'STATE' && group && levels.length === 2
      ? { kind: 'state', host: group, isLegacy: true }
      : undefined;
  const malformed = (fault: string): SparkplugTopic => ({ kind: 'malformed', fault, group, node });
  if (first !== namespace) return malformed(`the namespace is ${quote(first)}, not "${namespace}"`);
  if (levels.includes('')) return malformed('one of its levels is empty');
  if (/[+#]/.test(topic)) return malformed('an id may not hold + or #');
  if (group === 'STATE' && written && !node) return { kind: 'state', host: written, isLegacy: false };
  if (!group || !written || !node)
    return malformed(`it must be ${namespace}/<group>/<type>/<node>[/<device>]`);
  const type = messageTypes.find((each) => each === written);
  if (!type) return malformed(`the message type is ${quote(written)}, not ${listOf(messageTypes, 'or')}`);
  if (type.startsWith('N') && device)
    return malformed(`${type} is a node's message, so it takes no device id`);
  if (type.startsWith('D') && !device) return malformed(`${type} needs a device id after the node's`);
  if (levels.length > 5) return malformed('it has levels after the device id');
  return { kind: 'edge', type, group, node, device };
}

/** Whether the topic's payloads are Sparkplug's Protobuf. */
export const isEdgeTopic = (topic: string): boolean => readTopic(topic)?.kind === 'edge';
