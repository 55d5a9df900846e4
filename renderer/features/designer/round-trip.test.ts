import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyPolicy, gestures, perform } from '../../../test-support/policy-gestures';
import { editAndUndo } from '../../../test-support/round-trip';

test('load, edit, undo, save returns any policy unchanged', async () => {
  await fc.assert(
    fc.asyncProperty(anyPolicy, gestures(), async (text, made) => {
      expect(await editAndUndo(text, made)).toEqual({ edited: made.reduce(perform, text), undone: text });
    }),
  );
});
