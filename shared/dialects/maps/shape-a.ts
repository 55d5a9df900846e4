import { Failure } from '../../failure';
import { membersOf, objectText } from '../../json/format';
import { parseJson } from '../../json/parse';
import { asString } from '../../json/value';
import { formatNamed, isKnownFormat } from '../../schema/formats';
import { toBase64, toUtf8 } from '../../text/bytes';
import { bytesIn, decodeUtf8 } from '../definition';

/** MAPS up to 4.1 has its own shape of SchemaConfig. It is only ever translated from and to the present one. */

/** Keys and their values as JSON text. */
export type Members = Map<string, string>;

/** Present name, older name, and the name in the older servers' REST list. */
type Names = readonly (readonly [string, string, string?])[];

const topNames: Names = [
  ['name', 'title'],
  ['description', 'name'],
  ['versionId', 'version'],
  ['createdAt', 'creation'],
  ['notBefore', 'notBefore'],
  ['expiresAfter', 'expiresAfter'],
];

const labelNames: Names = [
  ['uniqueId', 'uuid', 'uniqueId'],
  ['matchExpression', 'match', 'matchExpression'],
  ['comments', 'comments'],
  ['source', 'source'],
  ['mimeType', 'mime-type', 'mimeType'],
  ['resource', 'resource-type', 'resourceType'],
  ['interface', 'interface-description', 'interfaceDescription'],
];

function optionNamesOf(format: string): Names {
  const { maps, options = [] } = formatNamed(format);
  return maps?.olderMembers ?? options.map(({ name }) => [name, name]);
}

export const stringIn = (members: Members, key: string): string =>
  asString(parseJson(members.get(key) ?? '').value);

const dates = ['createdAt', 'notBefore', 'expiresAfter'];
const hasZone = (date: string): boolean => /T.*(Z|[+-]\d\d:?\d\d)$/.test(date);

/** The older shape has no time zones. Its times are taken as UTC. */
function convertDates(members: Members, convert: (date: string) => string): void {
  for (const key of dates) {
    const date = stringIn(members, key);
    if (!Number.isNaN(Date.parse(date))) members.set(key, JSON.stringify(convert(date)));
  }
}

export function fromShapeA(older: Members): Members {
  const format = stringIn(older, 'format').toLowerCase();
  const { olderSchema, olderMimeType } = formatNamed(format).maps ?? {};
  const take = (names: Names): Members =>
    new Map(
      names.flatMap(([present, ...keys]) => {
        const value = keys.map((key) => older.get(key ?? '')).find((each) => each && each !== 'null');
        return value === undefined ? [] : [[present, value] as const];
      }),
    );
  const config = new Map([['format', JSON.stringify(format)], ...take(topNames)]);
  convertDates(config, (date) => (hasZone(date) ? date : `${date}Z`));
  const labels = take(labelNames);
  if (stringIn(labels, 'mimeType') === olderMimeType) labels.delete('mimeType');
  config.set('labels', objectText(labels));

  // Their list has Java's signed bytes where a config has base64.
  const listed = parseJson(older.get('descriptorValue') ?? '').value;
  if (Array.isArray(listed))
    older.set('descriptor', JSON.stringify(toBase64(Uint8Array.from(listed, Number))));

  const embedded = (key: string): string => stringIn(older, key) || (older.get(key) ?? '{}');
  if (olderSchema === 'jsonSchema')
    config.set('schema', embedded(older.has('jsonSchema') ? 'jsonSchema' : 'schema'));
  else if (olderSchema === 'base64') {
    const text = embedded('schema');
    const name = `its ${formatNamed(format).title} schema`;
    config.set('schema', /^\s*[[{]/.test(text) ? text : decodeUtf8(bytesIn(text, name), name));
  } else if (isKnownFormat(format)) config.set('schema', objectText(take(optionNamesOf(format))));
  else {
    const common = new Set(['format', ...[...topNames, ...labelNames].flatMap(([, ...keys]) => keys)]);
    config.set('schema', objectText([...older].filter(([key]) => !common.has(key))));
  }
  if (parseJson(config.get('schema') ?? '').fault) throw new Failure('The schema inside it is not JSON.');
  return config;
}

/** `version` stands in for a versionId that is not a whole number, which these servers refuse. */
export function toShapeA(present: Members, version: number): Members {
  const config = new Map(present);
  const format = stringIn(config, 'format');
  if (!/^\d{1,9}$/.test(stringIn(config, 'versionId'))) config.set('versionId', `"${version}"`);
  convertDates(config, (date) =>
    hasZone(date) ? new Date(date).toISOString().replace(/(\.000)?Z$/, '') : date,
  );
  const { olderName = format, olderSchema } = formatNamed(format).maps ?? {};
  const older: Members = new Map([['format', JSON.stringify(olderName)]]);
  const put = (members: Members, names: Names): void => {
    for (const [key, name] of names) if (members.has(key)) older.set(name, members.get(key) ?? '');
  };
  put(membersOf(config.get('labels') ?? '{}'), labelNames);
  put(config, topNames);

  const schema = config.get('schema') ?? '{}';
  if (olderSchema === 'jsonSchema') older.set('jsonSchema', schema);
  else if (olderSchema === 'base64') older.set('schema', JSON.stringify(toBase64(toUtf8(schema))));
  else if (isKnownFormat(format)) put(membersOf(schema), optionNamesOf(format));
  else for (const [key, value] of membersOf(schema)) if (!older.has(key)) older.set(key, value);
  return older;
}
