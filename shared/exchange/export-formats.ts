import type { MapsShape } from '../dialects/maps/bodies';

export const exportFormats = ['rest', 'edge-preset', 'module', 'maps', 'tracing', 'asyncapi'] as const;
export type ExportFormat = (typeof exportFormats)[number];

export const isFolderFormat = (format: ExportFormat): boolean =>
  format === 'rest' || format === 'maps' || format === 'tracing';

export interface ExportRequest {
  format: ExportFormat;
  /** A folder for `rest`, `maps` and `tracing`, and a file for the others. */
  out: string;
  shape?: MapsShape;
  /** Whether to add the hidden copy of the drafts. */
  sources: boolean;
  /** Also the version of an AsyncAPI document. */
  moduleVersion?: string;
}

/** The answer of `sluice export --json`. */
export interface ExportResult {
  /** The file or folder that was written. */
  out: string;
  /** What it holds, in the order in which a broker must get it. */
  exported: {
    kind: 'policy' | 'schema' | 'script' | 'tracing';
    id: string;
    version?: number;
    file: string;
  }[];
  notes: string[];
}
