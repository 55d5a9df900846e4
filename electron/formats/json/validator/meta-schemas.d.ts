/** scripts/meta-schemas.js makes this module. */
declare module 'virtual:meta-schemas' {
  import type { ValidateFunction } from 'ajv';

  /** By the draft's name. */
  const loaders: Record<string, () => Promise<{ validate: ValidateFunction }>>;
  export default loaders;
}
