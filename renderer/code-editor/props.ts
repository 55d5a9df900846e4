import type { Severity } from '../../shared/problem';
import type { Place } from '../ui/place';

export type Language = 'json' | 'javascript' | 'proto' | 'xml' | 'plaintext';

/** Something to underline. A `Problem` is one. */
export interface EditorMarker {
  severity: Severity;
  message: string;
  /** A JSON pointer. It counts where there is no line. */
  path?: string;
  line?: number;
  column?: number;
}

export interface LineFault {
  line: number;
  message: string;
}

export interface CodeEditorProps {
  /** Names the text. The cursor and scroll position are remembered under it. */
  path: string;
  language: Language;
  value: string;
  onChange?: (text: string) => void;
  /** For screen readers. */
  label: string;
  /** The only underlines: Monaco's own JSON checks are off, so that the editor never disagrees with `sluice check`. */
  marks?: readonly EditorMarker[];
  /** Drives completion and hover. Keep its identity stable. */
  jsonSchema?: object;
  /** For a script: TypeScript that declares `Payload`. */
  declarations?: string;
  /** Lines at which a run failed. Each is tinted, and followed by its message. */
  faults?: readonly LineFault[];
  /** Each new object moves the cursor there. */
  reveal?: Place;
  readOnly?: boolean;
  /** For a field of a form: it has a border and no gutter, wraps its lines, and Tab leaves it. */
  compact?: boolean;
  /** Shown while the text is empty. */
  placeholder?: string;
}

export interface CodeDiffProps {
  language: Language;
  before: string;
  after: string;
  label: string;
  /** One column, for narrow places. Otherwise side by side. */
  inline?: boolean;
  /** The line of `after` to scroll to, rather than the first change. */
  line?: number;
}
