/** mosquitto_sub -v puts a space between topic and payload, and either may hold spaces of its own. */

export interface TopicEnd {
  /** The index of that space. */
  at: number;
  /** Whether another space would have done as well. */
  isGuess: boolean;
}

/** No topic is looked for beyond this. */
const maxTopicLength = 1000;

const documentStart =
  / (\{\s*("|'|\}|$)|\[\s*([{["\]]|$|-?[\d.]+\s*([,\]]|$)|true|false|null)|<[?\w][^ ]*( |>)|".*"$)/;
const scalar =
  /^([-+]?\d+([.,]\d+)?(e[-+]?\d+)?|true|false|null|\(null\)|on|off|online|offline|open|closed)$/i;
/** Goes on with a topic, as in "line 1/speed", and is no path, address, date or unit. */
const continuesTopic = /^(?!\d+\/\d+\/\d+|\w{1,3}\/(s|h|min|m2|m3|l)$)[^/:={"]+\/./;

export const isScalar = (text: string): boolean => scalar.test(text);

/** `isKnown` says whether a topic has been seen where there was no doubt. */
export function topicEndIn(line: string, isKnown: (topic: string) => boolean): TopicEnd | undefined {
  const start = line.slice(0, maxTopicLength);
  const [first, tab] = [start.indexOf(' '), start.indexOf('\t')];
  const document = start.search(documentStart);
  if (tab > 0 && (document === -1 || tab < document)) return { at: tab, isGuess: false };
  if (first < 1) return undefined;
  if (document === first || !line.includes(' ', first + 1)) return { at: first, isGuess: false };
  if (document !== -1 && !/[:=] /.test(start.slice(first, document + 1)))
    return { at: document, isGuess: false };

  const words = start.split(' ');
  const endOf = (count: number): number => words.slice(0, count).join(' ').length;
  for (let count = Math.min(words.length - 1, 8); count > 0; count--)
    if (isKnown(start.slice(0, endOf(count)))) return { at: endOf(count), isGuess: false };
  const count =
    words.slice(0, -1).findLastIndex((word, at) => at === 0 || (at < 8 && continuesTopic.test(word))) + 1;
  const rest = words.slice(count);
  // "home/Living Room 21.5" has a name before its value, but "gps/1 48.1 11.6" has two values.
  const isName = rest.length <= 3 && rest.slice(0, -1).every((word) => /^[\p{L}\d_-]+$/u.test(word));
  if (rest.length > 1 && isName && isScalar(rest.at(-1) ?? ''))
    return { at: endOf(words.length - 1), isGuess: true };
  return { at: endOf(count), isGuess: rest.length > 1 };
}
