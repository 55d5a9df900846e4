/** Thrown when an event needs what is not compiled yet. Nothing has changed: evaluate it again afterwards. */
export class NotCompiled extends Error {
  constructor(readonly compiled: Promise<void>) {
    super('A schema or script is still being compiled.');
  }
}
