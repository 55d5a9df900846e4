import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { toPointer } from '../shared/json/pointer';
import type { Asked, Told } from './http';
import { specPath } from './specs';

/** In OpenAPI, a discriminator picks the one branch of a `oneOf` that counts. JSON Schema needs that spelt out. */
function spellOutDiscriminator(_key: unknown, value: unknown) {
  const { discriminator, oneOf, allOf = [], ...rest } = Object(value);
  const hasChoice = (schema: object) => 'oneOf' in schema;
  if (!discriminator?.mapping || !(oneOf || allOf.some(hasChoice))) return value;
  const { propertyName, mapping } = discriminator;
  const branches = Object.entries(mapping).map(([name, $ref]) => ({
    if: { properties: { [propertyName]: { const: name } } },
    then: { $ref },
  }));
  const isKnown = {
    required: [propertyName],
    properties: { [propertyName]: { enum: Object.keys(mapping) } },
  };
  return { ...rest, allOf: [...allOf.filter((schema: object) => !hasChoice(schema)), isKnown, ...branches] };
}

/** Holds HTTP exchanges to one of the vendors' OpenAPI files. Each finding is a line that names its operation. */
export function readOpenApi(...file: string[]) {
  const spec = parse(readFileSync(specPath(...file), 'utf8'), spellOutDiscriminator);
  const ajv = new Ajv({ strict: false, allErrors: true, logger: false });
  addFormats(ajv);
  ajv.addSchema({ paths: spec.paths, components: spec.components }, 'spec');
  const templates = Object.keys(spec.paths).sort((a, b) => a.split('{').length - b.split('{').length);

  function operationOf({ method, path }: Pick<Asked, 'method' | 'path'>) {
    const template =
      templates.find((each) => new RegExp(`^${each.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`).test(path)) ?? '';
    const at = ['paths', template, method.toLowerCase()];
    return {
      name: `${method} ${template || path.split('?')[0]}`,
      at,
      operation: spec.paths[template]?.[method.toLowerCase()],
    };
  }

  function faultsOf(at: (string | number)[], value: unknown) {
    const validate = ajv.getSchema(`spec#${encodeURI(toPointer([...at, 'schema']))}`);
    if (!validate) throw new Error(`There is no schema at ${at.join(' ')}.`);
    return validate(value)
      ? []
      : (validate.errors ?? []).map(
          ({ instancePath, message }) => `${instancePath.replace(/\/\d+/g, '/*') || 'body'} ${message}`,
        );
  }

  function checkRequest(asked: Asked): string[] {
    const { name, at, operation } = operationOf(asked);
    if (!operation) return [`${name}: no such operation`];
    const given = [
      ...new URL(asked.path, 'http://spec').searchParams,
      ...(asked.headers['if-match'] ? [['If-Match', asked.headers['if-match']]] : []),
    ];
    const faults = given.flatMap(([key, text]) => {
      const index = (operation.parameters ?? []).findIndex(
        (parameter: { name: string }) => parameter.name === key,
      );
      if (index < 0) return `no parameter ${key}`;
      return faultsOf(
        [...at, 'parameters', index],
        { integer: Number(text), boolean: { true: true, false: false }[text] }[
          operation.parameters[index].schema.type as string
        ] ?? text,
      );
    });
    const type = asked.headers['content-type'] ?? '';
    if (!asked.text) faults.push(...(operation.requestBody?.required ? ['needs a body'] : []));
    else if (!operation.requestBody?.content[type]) faults.push(`takes no ${type}`);
    else faults.push(...faultsOf([...at, 'requestBody', 'content', type], JSON.parse(asked.text)));
    return faults.map((fault) => `${name}: ${fault}`);
  }

  /** An Edge problem names its own schema, which is stricter than the operation's. */
  function faultsOfProblem(body: { type?: string; childErrors?: object[] }): string[] {
    const name = body.type?.split('/').at(-1) ?? '';
    const validate = spec.components.schemas[name] && ajv.getSchema(`spec#/components/schemas/${name}`);
    if (!validate) return [`has the unknown type ${name}`];
    const own = validate(body) ? [] : [`${name}: ${ajv.errorsText(validate.errors)}`];
    return [...own, ...(body.childErrors ?? []).flatMap(faultsOfProblem)];
  }

  function checkResponse(asked: Asked, { status, headers, body }: Told): string[] {
    const { name, at, operation } = operationOf(asked);
    if (!operation) return [`${name}: no such operation`];
    const response = operation.responses[status];
    if (!response) return [`${name} ${status}: no such status`];
    const type = headers?.['content-type'] ?? 'application/json';
    const declared = [type, '*/*'].find((each) => response.content?.[each]);
    if (body === undefined)
      return response.content && status !== 204 ? [`${name} ${status}: needs a body`] : [];
    if (!declared) return [`${name} ${status}: gives no ${type}`];
    const json = typeof body === 'string' ? JSON.parse(body) : body;
    const faults = [
      ...faultsOf([...at, 'responses', status, 'content', declared], json),
      ...(type.includes('problem') ? faultsOfProblem(json) : []),
    ];
    return faults.map(
      (fault) => `${name}${asked.path.includes('fields=') ? '?fields' : ''} ${status}: ${fault}`,
    );
  }

  /** Every example response of an operation. */
  function examplesOf(method: string, path: string) {
    const responses: Record<
      string,
      { content?: Record<string, { examples?: Record<string, { value: unknown }> }> }
    > = operationOf({ method, path }).operation?.responses ?? {};
    return Object.entries(responses).flatMap(([status, { content = {} }]) =>
      Object.values(content).flatMap(({ examples = {} }) =>
        Object.entries(examples).map(([name, { value }]) => ({ name, status: Number(status), body: value })),
      ),
    );
  }

  /** An object made of the examples on a schema's properties. */
  function exampleOfSchema(name: string) {
    const properties: Record<string, { example?: unknown }> = spec.components.schemas[name].properties;
    return Object.fromEntries(Object.entries(properties).map(([key, { example }]) => [key, example]));
  }

  const operations = templates.flatMap((path) =>
    Object.keys(spec.paths[path]).map((method) => `${method.toUpperCase()} ${path}`),
  );
  return {
    checkRequest,
    checkResponse,
    examplesOf,
    exampleOfSchema,
    operations,
    nameOf: (asked: Asked) => operationOf(asked).name,
  };
}
