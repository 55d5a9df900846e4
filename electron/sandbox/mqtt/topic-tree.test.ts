import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filtersOverlap } from '../../../shared/mqtt/topic';
import { TopicTree } from './topic-tree';

const pathOf = (...levels: string[]) =>
  fc.array(fc.constantFrom(...levels), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/'));

test('a filter finds the topics that it matches, after any additions and removals', () => {
  const changes = fc.array(fc.tuple(fc.boolean(), pathOf('a', '', '$s')), { maxLength: 40 });
  const filters = pathOf('a', '', '$s', '+', '#').filter((filter) => !filter.includes('#/'));
  fc.assert(
    fc.property(changes, filters, (list, filter) => {
      const [tree, topics] = [new TopicTree<string>(), new Set<string>()];
      for (const [isAdded, topic] of list) {
        topics[isAdded ? 'add' : 'delete'](topic);
        if (isAdded) tree.set(topic, topic);
        else tree.delete(topic);
      }
      expect(tree.match(filter).sort()).toEqual(
        [...topics].filter((topic) => filtersOverlap(filter, topic)).sort(),
      );
    }),
    { numRuns: 1000 },
  );
});

test('the deepest topic is found', () => {
  const tree = new TopicTree<number>();
  tree.set('/'.repeat(65_535), 1);
  expect(tree.match('#')).toEqual([1]);
});
