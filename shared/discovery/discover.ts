import { derived } from '../derived';
import { defaultClientId } from '../engine/event';
import { FilterIndex } from '../mqtt/filter-index';
import { freeId, toId } from '../policy/id';
import { compareOffenders } from '../replay/offenders';
import { countOf } from '../text/wording';
import { disjointFilters, findFilters, type TopicSample } from './filters';
import type { Choices, Findings, Group } from './findings';
import { studyGroup, type Compile } from './group';
import { limits, type Device, type Observations, type Shape, type Sighting } from './observations';
import { outlineOf } from './outline';

const maxSplitNames = 24;

const fieldsOf = derived((shape: Shape): readonly string[] => {
  const { objects, fields } = outlineOf(shape);
  return objects.get('')?.[0] ?? [`(${fields[0]?.type ?? shape.syntax})`];
});

function topicSamples(devices: readonly Device[]): TopicSample[] {
  const usual = new Map<string, Sighting>();
  for (const { topic, sightings } of devices)
    for (const sighting of sightings.values())
      if (sighting.count > (usual.get(topic)?.count ?? 0)) usual.set(topic, sighting);
  return Array.from(usual, ([topic, { shape }]) => ({ topic, fields: fieldsOf(shape) }));
}

/** Also adds each topic's identifiers to `senders`. */
function splitsOf(filter: string, topics: ReadonlySet<string>, senders: Set<string>): Group['splits'] {
  const wildcards = filter
    .split('/')
    .flatMap((name, level) => (name === '+' ? { level, names: new Set<string>() } : []));
  for (const topic of topics) {
    const levels = topic.split('/');
    for (const { level, names } of wildcards) if (names.size <= maxSplitNames) names.add(levels[level] ?? '');
    senders.add(wildcards.map(({ level }) => levels[level]).join('/') || topic);
  }
  return wildcards.flatMap(({ level, names }) =>
    names.size > 1 && names.size <= maxSplitNames ? { level, names: [...names].sort() } : [],
  );
}

function notesOn({ leftOut: { pastDevices, pastShapes } }: Observations): string[] {
  const notes = [
    pastDevices > 0 &&
      `This is a sample: only the first ${countOf(limits.devices, 'topic')} were studied, which leaves out ${countOf(pastDevices, 'message')}.`,
    pastShapes > 0 &&
      `This is a sample: the payloads vary too much to keep every shape, which leaves out ${countOf(pastShapes, 'message')}.`,
  ];
  return notes.filter((note) => note !== false);
}

/** From what was seen to groups, schemas and offenders. It changes nothing, so it can run again with other choices. */
export async function discover(
  observations: Observations,
  compile: Compile,
  choices: Choices = {},
): Promise<Findings> {
  const devices = [...observations.devices].filter(({ messages }) => messages > 0);
  const samples = topicSamples(devices);
  const filters = choices.filters
    ? disjointFilters(
        choices.filters,
        samples.map(({ topic }) => topic),
      )
    : findFilters(samples);
  const members = new Map(filters.map((filter): [string, Device[]] => [filter, []]));
  const index = new FilterIndex<Device[]>();
  for (const [filter, own] of members) index.add(filter, own);
  for (const device of devices) index.match(device.topic)[0]?.push(device);

  const trusted = new Set(
    choices.normal?.map(({ topic, clientId = defaultClientId }) => `${topic}\0${clientId}`),
  );
  const isTrusted = ({ topic, clientId }: Device): boolean =>
    trusted.size > 0 && trusted.has(`${topic}\0${clientId}`);
  const context = { compile, isTrusted, hasClientIds: observations.hasClientIds };
  const [ids, senders] = [new Set<string>(), new Set<string>()];
  const groups: Group[] = [];
  const offenders: Findings['offenders'] = [];
  for (const [filter, own] of [...members].sort(
    ([a, x], [b, y]) => y.length - x.length || (a < b ? -1 : 1),
  )) {
    if (own.length === 0) continue;
    const topics = new Set(own.map(({ topic }) => topic));
    const { offenders: faulty, ...study } = await studyGroup(own, context);
    const id = freeId(toId(filter, 'topics'), (each) => ids.has(each));
    const messages = own.reduce((sum, device) => sum + device.messages, 0);
    ids.add(id);
    groups.push({
      filter,
      id,
      topics: topics.size,
      messages,
      ...study,
      ...(study.format === 'sparkplug' && { metrics: observations.sparkplug.of(topics) }),
      splits: splitsOf(filter, topics, senders),
    });
    for (const offender of faulty) offenders.push({ ...offender, filter });
  }
  const clients = new Set(devices.map(({ clientId }) => clientId)).size;
  return {
    total: observations.total,
    devices: Math.max(senders.size, observations.hasClientIds ? clients : 0),
    groups,
    offenders: offenders.sort(compareOffenders),
    notes: notesOn(observations),
  };
}
