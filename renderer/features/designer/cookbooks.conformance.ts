import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readText } from '../../../electron/files/read';
import { toPointer } from '../../../shared/json/pointer';
import { insertItem, removeItem } from '../../../shared/policy/edits/items';
import { slotOf } from '../../../shared/policy/edits/placement';
import { sourceAt } from '../../../shared/policy/edits/text';
import { gestures, itemsOf, perform, policyText } from '../../../test-support/policy-gestures';
import { editAndUndo } from '../../../test-support/round-trip';
import { specPath } from '../../../test-support/specs';
import { graphOf } from './graph/projection';

const policies = readdirSync(specPath('cookbooks'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.json'))
  .map((name) => ({ name, text: readText(specPath('cookbooks', name)) }))
  // One is a broker's answer, with the policy in a list.
  .map(({ name, text }) => ({ name, text: sourceAt(text, ['items', 0]) ?? text }))
  .filter(({ text }) => 'matching' in JSON.parse(text));

test('the cookbooks are there', () => expect(policies.length).toBeGreaterThanOrEqual(13));

describe.each(policies)('$name', ({ text }) => {
  const draft = policyText(text);

  test('each step and validator has a card, and the designer would put it where it is', () => {
    const flowNodes = graphOf(draft.policy).flowNodes.map(({ id }) => id);
    for (const path of itemsOf(draft)) {
      expect(flowNodes).toContain(toPointer(path));
      const putBack = insertItem(
        policyText(removeItem(draft, path).text),
        slotOf(path),
        sourceAt(text, path),
      );
      // The cookbooks reuse step ids across pipelines, where the designer would number the newcomer.
      const withoutIds = (json) =>
        JSON.stringify(JSON.parse(json), (key, value) => (key === 'id' ? undefined : value));
      expect(withoutIds(putBack.text)).toBe(withoutIds(text));
    }
  });

  test('load, edit, undo, save returns it unchanged', async () => {
    await fc.assert(
      fc.asyncProperty(gestures(), async (made) => {
        expect(await editAndUndo(text, made)).toEqual({ edited: made.reduce(perform, text), undone: text });
      }),
      { numRuns: 30 },
    );
  });
});
