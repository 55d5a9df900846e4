import { formatJson } from '../../json/format';
import { asString, sameJson, type Json, type JsonObject } from '../../json/value';
import { draftOfFile } from '../../workspace/files';
import type { Dialect } from '../dialect';
import { mqttRemarks, restRemarks, topicCollisions } from './binding';
import { contentOfConfig, fromMapsConfig, toMapsConfig } from './bodies';
import { withoutNullMembers } from './nulls';
import { pullWarning, readFault } from './schema-remarks';

function contentOf({ config }: JsonObject): Json | undefined {
  try {
    return contentOfConfig(asString(config));
  } catch {
    return config;
  }
}

/** A body is `{ config }`, with the SchemaConfig as JSON text. */
export const mapsRest: Dialect = {
  title: 'MAPS Messaging',
  kinds: ['schema'],
  isVersioned: false,
  capabilities: [],
  settingsKey: 'maps',
  takesSchema: () => true,
  schemaBody: (id, { source, number }, definition, { shape = 'B' }) => ({
    config: toMapsConfig({ id, source }, definition, { shape, version: number }),
  }),
  sourceOf: (_, { config }, number) => fromMapsConfig(asString(config), number).source,
  sameSource: (a, b) => sameJson(contentOf(a), contentOf(b)),
  answerFor: ({ config }) => ({ config: withoutNullMembers(asString(config)) }),
  readFault,
  pullWarning,
  textOf: (_, { config }) => formatJson(asString(config)),
  // It ignores a known id, or goes on with its old parser, depending on the release.
  replaceWarning: () => 'MAPS cannot update a schema, so it is deleted and added again.',
  // It takes larger schemas than Data Hub, and ids such as UUIDs.
  ignoresProblem: ({ code, file }) =>
    (code === 'invalid-id' || code === 'over-limit') && draftOfFile(file)?.kind === 'schema',
  remarksOn: restRemarks,
  collisions: topicCollisions('MAPS may bind either.'),
  schemaEffect: 'Its topics pick it up.',
};

export const mapsMqtt: Dialect = {
  ...mapsRest,
  title: 'MAPS Messaging over MQTT',
  replaceWarning: undefined,
  updateWarning:
    'Over MQTT, MAPS stores the update but may go on with its parser for the old definition until it restarts. Publish it under a new id, or over REST.',
  schemaEffect: 'It applies to its topics once MAPS drops the old parser.',
  remarksOn: mqttRemarks,
  collisions: topicCollisions('This one takes its place, and a rollback does not bring it back.'),
};
