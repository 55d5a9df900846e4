import type { Slot } from '../../../../shared/policy/edits/placement';
import type { Ending } from '../../../../shared/policy/functions/function';
import type {
  BehaviorPolicy,
  Branch,
  DataPolicy,
  Reaction,
  Step,
  TransitionRule,
  Validator,
} from '../../../../shared/policy/policy';

/** A policy as the canvas draws it. It is computed from the document, and nothing in it is ever edited. */

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

/** How a path ends: by a terminal step, or by running out of steps. */
export type PathOutcome = Ending['kind'] | 'deliver' | 'deliverInvalid' | 'unreached' | 'carryOn' | 'gone';

export type Content =
  | { type: 'topic'; policy: DataPolicy }
  | { type: 'validator'; validator: Validator }
  | { type: 'step'; step: Step }
  | { type: 'branch'; branch: Branch }
  | { type: 'fate'; fate: PathOutcome }
  | { type: 'clients'; policy: BehaviorPolicy }
  | { type: 'model'; policy: BehaviorPolicy }
  | { type: 'reaction'; rule: TransitionRule; reaction?: Reaction }
  | { type: 'invitation'; adds: 'validator' | 'reaction' };

/** Something that can be selected. Its id is the JSON pointer of what it stands for. */
export interface FlowNode extends Box {
  id: string;
  content: Content;
}

export interface Wire {
  from: string;
  to: string;
  points: Point[];
}

/** A "+" on a wire. */
export interface InsertPoint extends Point {
  slot: Slot;
  /** Completes "Add ...". */
  name: string;
  path?: 'valid' | 'invalid';
}

export interface Graph {
  flowNodes: FlowNode[];
  wires: Wire[];
  gaps: InsertPoint[];
  /** Where a behavior model's states are drawn. */
  diagram?: Box;
}

export const nodeHeight = 48;
export const outcomeHeight = 26;
export const wireLength = 28;
/** Wires run through the icons, this far from a card's left edge. */
export const wireInset = 22;
/** Every policy is this wide, so that it grows only downward and fits a small window unzoomed. */
export const graphWidth = 704;
export const columnWidth = 328;
/** The card that is always there: the topic filter, or the client matcher. */
export const headId = '/matching';

export const below = ({ x, y, height }: Box): Point => ({ x: x + wireInset, y: y + height });
export const above = ({ x, y }: Point): Point => ({ x: x + wireInset, y });

export const heightOf = ({ flowNodes, diagram }: Graph): number =>
  flowNodes.reduce((lowest, { y, height }) => Math.max(lowest, y + height), diagram ? below(diagram).y : 0);
