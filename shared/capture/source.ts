/** A capture as a command or panel names it. */
export interface CaptureSource {
  /** `-` is standard input. */
  path: string;
  /** The topic of payloads that stand alone. In a capture that names its topics, a filter. */
  topic?: string;
}

export const nameOfCapture = ({ path }: CaptureSource): string => (path === '-' ? 'standard input' : path);
