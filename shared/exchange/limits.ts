/** What an import takes at most. One file's size and JSON's depth are limited where they are read. */
export const limits = {
  /** In one folder or archive. */
  entries: 20_000,
  archiveBytes: 32 * 2 ** 20,
  /** Of all files of one folder or archive, unpacked. */
  totalBytes: 256 * 2 ** 20,
  /** Of all that is dropped on the window at once. */
  dropBytes: 64 * 2 ** 20,
  templateSeconds: 10,
  /** Of a template's `[1..n]`. */
  rangeItems: 1_000_000,
};
