import { createContext, use } from 'react';
import type { Vocabulary } from '../../../shared/check/vocabulary';
import type { Policy } from '../../../shared/policy/policy';
import type { Problem } from '../../../shared/problem';
import type { FlowNode, Graph } from './graph/graph';
import type { TracedPath } from './graph/traced-path';

/** The policy on the canvas, with all that its cards and forms show about it. */
export interface Design extends Vocabulary {
  draftKey: string;
  text: string;
  policy: Policy;
  graph: Graph;
  selected: FlowNode;
  /** By card id. */
  problems: ReadonlyMap<string, Problem[]>;
  taken: TracedPath;
}

export const DesignContext = createContext<Design | undefined>(undefined);

export function useDesign(): Design {
  const design = use(DesignContext);
  if (!design) throw new Error('A part of the designer is drawn outside it.');
  return design;
}
