import { fromMapsConfig, bindingOf } from './bodies';
import { readFault } from './schema-remarks';

/** MAPS's schema topics. Its documentation and its source disagree on whether the slash is part of the prefix. */

/** As the servers since 4.0.1 read it: `$schema/a` is about the topic `/a`, and `$schemaa` about `a`. */
export const sourcePrefix = '$schema';
/** As the documentation has it, and 3.3 in lower case: `$SCHEMA/a` is about `a`. */
export const documentedPrefix = '$SCHEMA/';

/** The topic that a config names. Without a name of its own, that is its id. Empty if it cannot be read. */
export function topicOfConfig(config: string): string {
  if (readFault({ config })) return '';
  const { id, source } = fromMapsConfig(config);
  return bindingOf(source).name || id;
}
