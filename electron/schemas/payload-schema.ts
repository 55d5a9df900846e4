import { Failure } from '../../shared/failure';
import type { JsonObject } from '../../shared/json/value';
import { bundleText } from '../../shared/schema/bundle';
import { describeFormat, usesJsonSchema } from '../../shared/schema/formats';
import type { OutlineRow } from '../../shared/schema/outline';
import type { Source } from '../../shared/schema/source';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { runtimeOf } from '../formats/runtime';
import { jsonOfSource } from '../formats/source-json';

/** An outline has names and nesting. Its types are words for people, so they become descriptions. */
function schemaOfOutline(rows: readonly OutlineRow[]): JsonObject {
  const root: JsonObject = {};
  const open = [root];
  for (const { depth, name, type } of rows) {
    const holder = open[depth] ?? root;
    const field: JsonObject = { description: type };
    ((holder.properties ??= Object.create(null) as JsonObject) as JsonObject)[name] = field;
    open[depth + 1] = type.includes('[]') ? (field.items = {}) : type.includes('map of') ? {} : field;
  }
  return root;
}

/** The text of a JSON Schema of what a script is given after a Deserialize step. Rejects with a Failure. */
export async function payloadSchemaOf(source: Source, workspace: Workspace): Promise<string> {
  const format = describeFormat(source);
  const runtime = await runtimeOf(source);
  if (runtime.payloadSchema) return runtime.payloadSchema(source);
  if (!format.outline) throw new Failure(`A schema in the format ${format.title} declares no fields.`);
  const definition = jsonOfSource(source);
  return usesJsonSchema(format)
    ? bundleText(source, policySetOf(workspace).schemas)
    : JSON.stringify(schemaOfOutline(format.outline(definition)));
}
