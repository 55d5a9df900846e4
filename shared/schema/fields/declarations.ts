import { toPointer, valueAt, type JsonPath } from '../../json/pointer';
import { asArray, asObject, asString, isObject } from '../../json/value';
import { printableJson, shorten } from '../../text/wording';
import { isOnlyReference, partsOf, readDocument, schemaAt, type SchemaDocument } from './document';
import { rootOf } from './field';
import { descriptionsOf } from './settings';
import { summaryOf } from './summary';
import { isNumberText } from './numbers';
import { valuesAt } from './value-list';

/** JSON Schemas as the TypeScript type `Payload`, for completion and hover in a script. */

/** Hover reads a comment as JSDoc, then as Markdown. Escaped, it can end neither, and shows as it was written. */
const asComment = (lines: readonly string[]): string =>
  `/** ${lines
    .filter(Boolean)
    .map((line) =>
      shorten(line, 2000)
        .replace(/\s+/g, ' ')
        .replace(/[!-/:-@[-`{-~]/g, '\\$&'),
    )
    .join('\n\n')} */`;

const grouped = (types: readonly string[], operator: '|' | '&'): string => {
  const distinct = [...new Set(types)];
  return distinct.length > 1 ? `(${distinct.join(` ${operator} `)})` : (distinct[0] ?? 'any');
};

/** Objects and arrays have no literal type that would help. */
const literalOf = (json: string): string | undefined =>
  isNumberText(json) ? json : /^[[{]/.test(json) ? undefined : printableJson(JSON.parse(json));

const scalars = new Map(['string', 'number', 'boolean', 'null'].map((type) => [type, type])).set(
  'integer',
  'number',
);

function declare(document: SchemaDocument, name: string): string {
  const aliases = new Map<string, { alias: string; path: JsonPath }>([['', { alias: name, path: [] }]]);
  function aliasOf(path: JsonPath): string {
    const known = aliases.get(toPointer(path)) ?? {
      alias: `${String(path.at(-1)).replace(/\W/g, '_').replace(/^\d/, '_$&')}_${name}_${aliases.size}`,
      path,
    };
    aliases.set(toPointer(path), known);
    return known.alias;
  }

  function objectType(path: JsonPath): string {
    const { properties, required, additionalProperties } = schemaAt(document, path);
    const demanded = new Set(asArray(required).filter((each) => typeof each === 'string'));
    const members = [...new Set([...Object.keys(asObject(properties)), ...demanded])].flatMap((key) => {
      const at = [...path, 'properties', key];
      const inner = valueAt(document.value, at);
      if (inner === false) return [];
      // `unknown` gives way to the type that another part declares, where `any` would swallow it.
      if (inner === undefined) return `${printableJson(key)}: unknown;`;
      const field = { ...root, path: at, outside: undefined, ...partsOf(document, at) };
      const { own, inherited } = descriptionsOf(document, field);
      const [type, summary] = [typeAt(at), summaryOf(document, field)];
      const comment = asComment([own || inherited, /,| or |\|/.test(summary) ? summary : '']);
      return `${comment}\n${printableJson(key)}${demanded.has(key) ? '' : '?'}: ${type};`;
    });
    if (members.length === 0 && isObject(additionalProperties))
      return `{ [key: string]: ${typeAt([...path, 'additionalProperties'])} }`;
    return `{\n${members.join('\n')}\n}`;
  }

  function arrayType(path: JsonPath): string {
    const schema = schemaAt(document, path);
    const keyword = 'prefixItems' in schema ? 'prefixItems' : 'items';
    const listed = schema[keyword];
    if (!Array.isArray(listed)) return `Array<${typeAt([...path, 'items'])}>`;
    return `[${[...listed.map((_, index) => typeAt([...path, keyword, index])), '...any[]'].join(', ')}]`;
  }

  function ownType(path: JsonPath): string {
    const schema = schemaAt(document, path);
    const literals =
      'enum' in schema || 'const' in schema ? valuesAt(document.text, path).map(literalOf) : [];
    if (literals.length > 0 && literals.every((each) => each !== undefined)) return grouped(literals, '|');
    const implied =
      'properties' in schema || 'required' in schema
        ? 'object'
        : ('items' in schema || 'prefixItems' in schema) && 'array';
    const types = [schema.type ?? (implied || [])].flat().map(asString);
    return grouped(
      types.map((type) =>
        type === 'object'
          ? objectType(path)
          : type === 'array'
            ? arrayType(path)
            : (scalars.get(type) ?? 'any'),
      ),
      '|',
    );
  }

  function typeAt(path: JsonPath): string {
    const schema = schemaAt(document, path);
    const target = document.references.get(toPointer(path))?.target;
    const referred = target ? aliasOf(target) : 'any';
    if (isOnlyReference(document, path)) return referred;
    const each = (keyword: string): string[] =>
      asArray(schema[keyword]).map((_, index) => typeAt([...path, keyword, index]));
    const choices = [each('oneOf'), each('anyOf')].map((types) =>
      types.length > 1 && !types.includes('any')
        ? `OneOf<${grouped(types, '|')}>`
        : grouped(types.includes('any') ? [] : types, '|'),
    );
    const conditional = ['then', 'else']
      .filter((key) => 'properties' in schemaAt(document, [...path, key]))
      .map((key) => `Partial<${objectType([...path, key])}>`);
    return grouped(
      [ownType(path), referred, ...each('allOf'), ...choices, ...conditional].filter(
        (type) => type !== 'any',
      ),
      '&',
    );
  }

  const root = rootOf(document);
  let text = '';
  // The map grows while it is read, as references are met.
  for (const { alias, path } of aliases.values()) text += `type ${alias} = ${typeAt(path)};\n`;
  return text;
}

/** A union in which each object also has the others' keys, so that a field of just one of them can be followed. */
const oneOf = `type KeysOf<T> = T extends unknown[] ? never : T extends object ? keyof T : never;
type OneOf<T, Keys extends PropertyKey = KeysOf<T>> = T extends unknown[] ? T : T extends object ? T & { [Key in Exclude<Keys, keyof T>]?: undefined } : T;
`;

/** Several schemas give a union. One that cannot be read is left out. */
export function payloadDeclarations(schemaTexts: readonly string[]): string {
  const documents = schemaTexts.map(readDocument).filter((each) => 'text' in each);
  const names = documents.map((_, index) => `Schema${index + 1}`);
  const payload = names.length > 1 ? `OneOf<${names.join(' | ')}>` : (names[0] ?? 'any');
  return `${oneOf}${documents.map((document, index) => declare(document, names[index] ?? '')).join('')}type Payload = ${payload};\n`;
}
