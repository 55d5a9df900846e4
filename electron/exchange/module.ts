import type { Reading } from '../../shared/exchange/incoming';
import { limits } from '../../shared/exchange/limits';
import { readVariables, valuesFor } from '../../shared/exchange/module-variables';
import { recognise } from '../../shared/exchange/recognise';
import { Failure } from '../../shared/failure';
import { formatJson } from '../../shared/json/format';
import { parseJson } from '../../shared/json/parse';
import { asArray, asObject, asString, type JsonObject } from '../../shared/json/value';
import { quote } from '../../shared/text/wording';
import { emptyWorkspace } from '../../shared/workspace/workspace';
import { decodeText } from '../files/decode';
import { inside, textIn, type Tree } from '../files/tree';
import { createRuntime } from '../runtime/runtime';
import type { Rendered, Templates } from '../templates/velocity';
import { jsonIn, naming } from './failures';

/** A HiveMQ Data Hub module: an index, the variables that it asks for, and REST bodies as Velocity templates. */

const indexOf = (tree: Tree): JsonObject => asObject(parseJson(textIn(tree, 'index.json') ?? '').value);

export const isModule = (tree: Tree): boolean =>
  'resources' in indexOf(tree) ||
  (tree.read('index.json') !== undefined && tree.read('variables.json') !== undefined);

/** Templates are programs, so they get a worker of their own, which is thrown away. */
async function render(templates: Templates, name: string): Promise<Rendered> {
  const runtime = createRuntime();
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    void runtime.stop();
  }, limits.templateSeconds * 1000);
  try {
    return await runtime.on(emptyWorkspace).renderTemplates(templates);
  } catch (error) {
    const cause = late
      ? `Its templates ran for more than ${limits.templateSeconds} seconds.`
      : (error as Error).message;
    throw new Failure(`Cannot import ${name}. ${cause}`);
  } finally {
    clearTimeout(timer);
    await runtime.stop();
  }
}

export async function readModule(
  tree: Tree,
  given: Record<string, string>,
): Promise<Omit<Reading, 'failures' | 'skipped' | 'breaking'>> {
  const name = tree.label('');
  const read = (path: string, fallback: string): JsonObject =>
    asObject(jsonIn(textIn(tree, path) ?? fallback, tree.label(path)));
  const [index, schema] = [read('index.json', ''), read('variables.json', '{}')];
  const paths = asArray(asObject(index.resources).files).map((resource) => {
    const path = asString(asObject(resource).path);
    if (naming(name, () => tree.read(path))) return inside(path) ?? '';
    throw new Failure(`Cannot import ${name}: its index.json lists ${quote(path)}, which is not in it.`);
  });
  const files = new Map<string, Uint8Array>();
  for (const path of tree.list()) {
    const bytes = tree.read(path);
    if (bytes) files.set(path, bytes);
  }
  const { values, required } = valuesFor(schema, given);
  const declared = readVariables(schema);
  const moduleName = asString(index.name) || 'module';
  const rendered = await render(
    { files, paths, values, moduleName, declared: declared.map((each) => each.name) },
    name,
  );

  const missing = [...new Set([...required, ...rendered.missing])];
  const undeclared = missing.filter((each) => !declared.some((variable) => variable.name === each));
  const variables = [
    ...declared,
    ...undeclared.map((each) => ({ name: each, title: each, description: '' })),
  ];
  if (missing.length > 0) return { items: [], notes: [], variables, missing };

  const items = rendered.texts.flatMap((text, at) => {
    const from = tree.label(paths[at] ?? '');
    const value = jsonIn(text, `${from}, with its variables filled in,`);
    const file = { text: formatJson(text), value, from, fallbackId: moduleName, decode: decodeText };
    const found = naming(from, () => recognise(file));
    if (!found)
      throw new Failure(`Cannot import ${from}: it is not the REST body of a policy, schema or script.`);
    return found;
  });
  const unused = Object.keys(given).filter(
    (each) => !rendered.used.includes(each) && !(each in asObject(schema.properties)),
  );
  const notes = unused.map((each) => `it has no variable named ${quote(each)}`);
  return { items, notes, variables, missing };
}
