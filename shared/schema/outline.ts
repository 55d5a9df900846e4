/** The fields of a payload, as a tree in reading order. */

export interface OutlineRow {
  depth: number;
  name: string;
  /** With its limits: `number, -90 to 90`. */
  type: string;
  required: boolean;
  /** Where it is declared. `file` is inside the schema's folder, and by default its main file. */
  place: { file?: string; path?: string; line?: number };
}

export const maxOutlineRows = 2000;
export const maxOutlineDepth = 12;
