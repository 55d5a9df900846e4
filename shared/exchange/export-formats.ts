import type { MapsShape } from '../broker-bodies/maps';

export const exportFormats = ['rest', 'edge-preset', 'module', 'maps'] as const;
export type ExportFormat = (typeof exportFormats)[number];

export interface ExportRequest {
  format: ExportFormat;
  /** A folder for `rest` and `maps`, and a file for the others. */
  out: string;
  shape?: MapsShape;
  /** Whether to add the hidden copy of the drafts. */
  sources: boolean;
  moduleVersion?: string;
}

/** The answer of `sluice export --json`. */
export interface ExportResult {
  /** The file or folder that was written. */
  out: string;
  /** What it holds, in the order in which a broker must get it. */
  exported: { kind: 'policy' | 'schema' | 'script'; id: string; version?: number; file: string }[];
  notes: string[];
}
