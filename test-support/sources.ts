import { definitionFileOf } from '../shared/schema/formats';
import type { Source } from '../shared/schema/source';

/** A schema of one file. Anything but text is written as JSON. */
export function sourceOf(format: string, content: unknown, settings = {}): Source {
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  return { folder: '', settings: { format, ...settings }, files: { [definitionFileOf(format)]: text } };
}
