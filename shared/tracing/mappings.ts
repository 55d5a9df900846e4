import { Failure } from '../failure';
import { positionsIn } from '../text/position';
import { quote } from '../text/wording';
import { removeElement, setValue } from '../xml/edit';
import { childrenOf, elementAt, valueAt, type Element, type XmlPath } from '../xml/parse';
import { readFlag } from './broker';
import type { TracingFile } from './files';

/** The mappings, transformers and routes of the Kafka and Kinesis extensions, as far as tracing concerns them. */

const mappingSettings = ['sampling', 'outbound-context-propagation'] as const;
type Setting = (typeof mappingSettings)[number];

/** Part of `sluice tracing mappings --json`. It holds nothing else of the file, which may have passwords. */
export interface Mapping {
  /** For Kinesis, the route's id and the stream's name: `route/stream`. */
  id: string;
  /** Its element, such as `mqtt-to-kafka-mapping`. */
  type: string;
  line: number;
  path: XmlPath;
  /** The setting that applies in its direction; null where HiveMQ has none. */
  setting: Setting | null;
  enabled: boolean;
  /** The settings that it has, but that belong to the other direction. */
  misplaced: Setting[];
}

const settingByType: Record<string, Setting | null> = {
  'mqtt-to-kafka-mapping': 'outbound-context-propagation',
  'mqtt-to-kafka-transformer': 'outbound-context-propagation',
  'kafka-to-mqtt-mapping': 'sampling',
  'kafka-to-mqtt-transformer': 'sampling',
  'kinesis-to-mqtt-route': 'sampling',
  'mqtt-to-kinesis-route': null,
};

interface Place {
  id: string;
  element: Element;
  path: XmlPath;
}

/** A route from Kinesis is traced stream by stream. */
function streamsOf({ id, element, path }: Place): Place[] {
  return childrenOf(elementAt(element, ['kinesis-streams']), 'kinesis-stream').map((stream, index) => ({
    id: `${id}/${valueAt(stream, ['name']) || index + 1}`,
    element: stream,
    path: [...path, 'kinesis-streams', 'kinesis-stream', index],
  }));
}

/** In the order of the file, each with its element. */
export function mappingsWithElements({ root, text }: TracingFile): [Mapping, Element][] {
  const positionAt = positionsIn(text);
  const found = Object.entries(settingByType).flatMap(([type, setting]) =>
    childrenOf(elementAt(root, [`${type}s`]), type)
      .map((element, index): Place => ({
        id: valueAt(element, ['id']) || `${type}-${index + 1}`,
        element,
        path: [`${type}s`, type, index],
      }))
      .flatMap((place) => (type === 'kinesis-to-mqtt-route' ? streamsOf(place) : place))
      .map(({ id, element, path }): [Mapping, Element] => [
        {
          id,
          type,
          line: positionAt(element.start).line,
          path,
          setting,
          enabled: setting !== null && readFlag(valueAt(element, ['tracing', setting, 'enabled'])) === true,
          misplaced: mappingSettings.filter(
            (each) => each !== setting && elementAt(element, ['tracing', each]),
          ),
        },
        element,
      ]),
  );
  return found.sort(([, a], [, b]) => a.start - b.start);
}

export const mappingsOf = (file: TracingFile): Mapping[] =>
  mappingsWithElements(file).map(([mapping]) => mapping);

/** `mended` removes the settings that are on the wrong direction. */
export const mappingChanges = ['on', 'off', 'mended'] as const;

/** Off leaves a mapping with no `<tracing>` as it is, since that means off. Throws a Failure. */
export function changeMapping(text: string, mapping: Mapping, to: (typeof mappingChanges)[number]): string {
  const { id, type, path, setting, enabled, misplaced } = mapping;
  if (to === 'mended')
    return misplaced.reduce((rest, each) => removeElement(rest, [...path, 'tracing', each], 1), text);
  if (enabled === (to === 'on')) return text;
  if (!setting)
    throw new Failure(`Cannot trace ${quote(id)}: HiveMQ has no tracing setting for a <${type}>.`);
  return setValue(text, [...path, 'tracing', setting, 'enabled'], String(!enabled));
}

/** What is wrong with a setting on the wrong direction. */
export function describeMisplaced({ type, setting }: Mapping, misplaced: Setting): string {
  const belongs = misplaced === 'sampling' ? 'records that come into MQTT' : 'records that go out to Kafka';
  const remedy = setting ? `Use <${setting}>.` : 'HiveMQ has no tracing setting for this direction.';
  return `<${misplaced}> is for ${belongs}, not for a <${type}>. ${remedy}`;
}
