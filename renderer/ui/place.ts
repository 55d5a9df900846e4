/** A place in a draft. `file` is its path in the workspace, and `path` a JSON pointer. */
export interface Place {
  file?: string;
  path?: string;
  line?: number;
  column?: number;
}
