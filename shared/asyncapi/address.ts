import { Failure } from '../failure';
import { exampleTopic, filterFault } from '../mqtt/topic';
import { quote } from '../text/wording';
import type { Channel } from './channels';

export interface Topics {
  filter: string;
  /** One that it matches, for tests. */
  example: string;
  /** Levels in which a parameter is only a part. MQTT has nothing narrower than `+` for them. */
  widened: string[];
  /** The last level's parameter, if its name or description suggests that it spans levels. */
  maySpan: string | undefined;
}

const parameter = /\{([^{}]+)\}/g;

/** `multiLevel` names the parameters that become `#` in a last level. Throws a Failure whose message is a clause. */
export function topicsOf(channel: Channel, prefix: string, multiLevel: readonly string[]): Topics {
  const { address = '', topicFilter, parameters } = channel;
  const joined = (rest: string): string => (prefix ? `${prefix}/${rest.replace(/^\//, '')}` : rest);
  if (topicFilter !== undefined && !filterFault(topicFilter) && !prefix)
    return { filter: topicFilter, example: exampleTopic(topicFilter), widened: [], maySpan: undefined };

  const levels = joined(address).split('/');
  const [, last] = /^\{([^{}]+)\}$/.exec(levels.at(-1) ?? '') ?? [];
  const spans = last !== undefined && multiLevel.includes(last);
  const wildcards = levels.map((level) => (level.search(parameter) === -1 ? level : '+'));
  const filter = (spans ? wildcards.with(-1, '#') : wildcards).join('/');
  const fault = filterFault(filter);
  if (fault) throw new Failure(`${quote(filter)} is no MQTT topic filter: ${fault}`);
  const valueOf = (_: string, name: string): string =>
    (parameters.get(name)?.example ?? name).replace(/[/+#]/g, '-');
  const hint = `${last} ${parameters.get(last ?? '')?.description}`;
  return {
    filter,
    example: exampleTopic(joined(address).replace(parameter, valueOf)),
    widened: levels.filter((level, at) => wildcards[at] !== level && !/^\{[^{}]+\}$/.test(level)),
    maySpan:
      !spans && /path\b|hierarch|sub-?topic|(multi|several|more).{0,9}(level|segment)/i.test(hint)
        ? last
        : undefined,
  };
}

/** The address and parameters of a filter. `isExact` unless reading it back would give another filter. */
export function addressOf(filter: string): { address: string; parameters: string[]; isExact: boolean } {
  const parameters: string[] = [];
  const levels = filter.split('/').map((level, at) => {
    if (level !== '+' && level !== '#') return level.replace(/[{}?]/g, '_');
    parameters.push(level === '#' ? 'rest' : `level${at + 1}`);
    return `{${parameters.at(-1)}}`;
  });
  return { address: levels.join('/'), parameters, isExact: !/[#{}?]/.test(filter) };
}
