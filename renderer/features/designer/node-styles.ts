import {
  Ban,
  CornerUpRight,
  FileCode,
  Hash,
  PackageCheck,
  PackageOpen,
  Puzzle,
  ScrollText,
  ShieldCheck,
  Tag,
  Unplug,
  type LucideIcon,
} from 'lucide-react';
import { validatorKind } from '../../../shared/policy/edits/placement';
import { functionOf } from '../../../shared/policy/functions/table';
import type { Tone } from '../../ui/tag';

export interface NodeStyle {
  Icon: LucideIcon;
  tone: Tone;
}

const nodeStyles = new Map<string, NodeStyle>([
  [validatorKind, { Icon: ShieldCheck, tone: 'special' }],
  ['System.log', { Icon: ScrollText, tone: 'accent' }],
  ['Metrics.Counter.increment', { Icon: Hash, tone: 'accent' }],
  ['Mqtt.UserProperties.add', { Icon: Tag, tone: 'accent' }],
  ['fn:', { Icon: FileCode, tone: 'warn' }],
  ['Serdes.deserialize', { Icon: PackageOpen, tone: 'special' }],
  ['Serdes.serialize', { Icon: PackageCheck, tone: 'special' }],
  ['Delivery.redirectTo', { Icon: CornerUpRight, tone: 'warn' }],
  ['Mqtt.drop', { Icon: Ban, tone: 'bad' }],
  ['Mqtt.disconnect', { Icon: Unplug, tone: 'bad' }],
]);

/** A function without an entry here still works; it gets a plain icon. */
export const styleOf = (kind: string): NodeStyle =>
  nodeStyles.get(functionOf(kind)?.id ?? kind) ?? { Icon: Puzzle, tone: 'plain' };
