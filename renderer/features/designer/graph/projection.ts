import { derived } from '../../../../shared/derived';
import { fromPointer, isWithin } from '../../../../shared/json/pointer';
import type { Policy } from '../../../../shared/policy/policy';
import { behaviorGraph } from './behavior-graph';
import { dataGraph } from './data-graph';
import { headId, type Card, type Graph } from './graph';

export const graphOf = derived((policy: Policy): Graph =>
  policy.kind === 'data' ? dataGraph(policy) : behaviorGraph(policy),
);

/** The id among these that is closest to a place in the document. One that holds the place beats one beside it. */
export function closestPointer(ids: readonly string[], pointer: string): string | undefined {
  const keys = fromPointer(pointer);
  let best: string | undefined;
  let bestScore = 1;
  for (const id of ids) {
    const own = fromPointer(id);
    const differs = own.findIndex((key, at) => key !== keys[at]);
    const score = (differs === -1 ? own.length : differs) * 2 + Number(isWithin(pointer, id));
    if (score > bestScore) [best, bestScore] = [id, score];
  }
  return best;
}

const cardsById = derived(({ cards }: Graph) => new Map(cards.map((card) => [card.id, card])));

/** The card that shows a place in the document. What no other card shows belongs to the first. */
export function cardFor(graph: Graph, pointer: string): Card {
  const cards = cardsById(graph);
  for (let id = pointer; id !== ''; id = id.slice(0, Math.max(0, id.lastIndexOf('/')))) {
    const card = cards.get(id);
    if (card && card.content.type !== 'invitation') return card;
  }
  return cards.get(closestPointer([...cards.keys()], pointer) ?? headId) as Card;
}

/** The card that an arrow key leads to. Up and down follow a column; left and right change columns. */
export function neighbourOf({ cards }: Graph, from: Card, key: string): Card | undefined {
  const sameColumn = ({ x, width }: Card): boolean => x + width === from.x + from.width;
  const tests: Record<string, (card: Card) => boolean> = {
    ArrowUp: (card) => sameColumn(card) && card.y < from.y,
    ArrowDown: (card) => sameColumn(card) && card.y > from.y,
    ArrowLeft: (card) => !sameColumn(card) && card.x < from.x,
    ArrowRight: (card) => !sameColumn(card) && card.x > from.x,
  };
  const distance = ({ y }: Card): number => Math.abs(y - from.y);
  return cards.filter((card) => tests[key]?.(card)).sort((a, b) => distance(a) - distance(b))[0];
}
