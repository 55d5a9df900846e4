import { formats, type FormatName } from './formats';
import type { SourceContent } from './source';

/** `gps-fix` gives `GpsFix`. */
function typeNameFor(id: string): string {
  const name = id.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase());
  return /^[A-Z]/.test(name) ? name : `Message${name}`;
}

/** The least that compiles in each format. */
export function blankSchema(format: FormatName, id: string): SourceContent {
  const { file, blank, blankSettings } = formats[format];
  return { settings: { format, ...blankSettings }, files: { [file]: blank(typeNameFor(id)) } };
}
