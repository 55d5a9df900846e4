import { toPointer } from '../../../../shared/json/pointer';
import { validatorsPath } from '../../../../shared/policy/edits/placement';
import type { DataPolicy } from '../../../../shared/policy/policy';
import {
  above,
  below,
  cardHeight,
  columnWidth,
  graphWidth,
  headId,
  wireInset,
  wireLength,
  type Card,
  type Graph,
} from './graph';
import { drawPipeline } from './pipeline';

const width = columnWidth;
const right = graphWidth - width;

/** The topic and the validators on top, and under them the valid path beside the invalid one. */
export function dataGraph(policy: DataPolicy): Graph {
  const size = { width, height: cardHeight };
  const topic: Card = { id: headId, x: 0, y: 0, ...size, content: { type: 'topic', policy } };
  const graph: Graph = { cards: [topic], wires: [], gaps: [] };
  const validators = policy.validators.map((validator, index): Card => ({
    id: toPointer(validator.path),
    x: right,
    y: index * (cardHeight + wireLength),
    ...size,
    content: { type: 'validator', validator },
  }));
  const invitation: Card = {
    id: '/validation',
    x: right,
    y: 0,
    ...size,
    content: { type: 'invitation', adds: 'validator' },
  };

  const middle = cardHeight / 2;
  graph.gaps.push({
    x: (width + right) / 2 - 2,
    y: middle,
    slot: { list: validatorsPath, index: 0 },
    name: 'a validator',
  });
  let last = topic;
  for (const [index, card] of (validators.length > 0 ? validators : [invitation]).entries()) {
    const points =
      index === 0
        ? [
            { x: width, y: middle },
            { x: right, y: middle },
          ]
        : [below(last), above(card)];
    graph.cards.push(card);
    graph.wires.push({ from: last.id, to: card.id, points });
    const slot = { list: validatorsPath, index: index + 1 };
    if (card !== invitation)
      graph.gaps.push({
        x: below(card).x,
        y: below(card).y + 12,
        slot,
        name: `a validator after validator ${index + 1}`,
      });
    last = card;
  }

  const start = below(last);
  const fork = start.y + 28;
  const column = { y: fork + 38, width, from: last.id };
  drawPipeline(graph, policy.onSuccess, {
    ...column,
    x: 0,
    lead: [start, { x: start.x, y: fork }, { x: wireInset, y: fork }],
    name: 'the valid path',
    path: 'valid',
    fate: 'deliver',
  });
  drawPipeline(graph, policy.onFailure, {
    ...column,
    x: right,
    lead: [start],
    name: 'the invalid path',
    path: 'invalid',
    fate: validators.length > 0 ? 'deliverInvalid' : 'unreached',
  });
  return graph;
}
