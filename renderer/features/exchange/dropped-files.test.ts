import { expect, test, vi } from 'vitest';
import { readDrop } from './dropped-files';

function dropOf(...sizes: number[]) {
  const arrayBuffer = vi.fn(async () => new ArrayBuffer(0));
  const items = sizes.map((size) => ({
    webkitGetAsEntry: () => null,
    getAsFile: () => ({ name: 'a.json', size, arrayBuffer }),
  }));
  return { arrayBuffer, reading: readDrop({ items } as unknown as DataTransfer) };
}

test('a drop may hold 64 MB in all, and of a larger one nothing is read', async () => {
  const half = 32 * 2 ** 20;
  expect(await dropOf(half, half).reading).toHaveLength(2);
  const { reading, arrayBuffer } = dropOf(half, half + 1);
  await expect(reading).rejects.toThrow('A drop can hold at most 64 MB.');
  expect(arrayBuffer).not.toHaveBeenCalled();
});
