import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Failure } from '../../shared/failure';
import { isObject } from '../../shared/json/value';
import { renameField } from '../../shared/schema/fields/rename';
import { setDescription } from '../../shared/schema/fields/settings';
import { addField, removeField } from '../../shared/schema/fields/structure';
import { setType } from '../../shared/schema/fields/type';
import { draftUris } from '../../shared/schema/json-schema/drafts';
import { openFields } from '../../test-support/schema-fields';
import { specPath } from '../../test-support/specs';
import { compileJsonSchema } from '../formats/json/validator/compile';

/** The JSON Schema test suite as a corpus for the Fields editor. */

const groupsOf = (draft: string) => {
  const folder = specPath('json-schema-test-suite', 'tests', `draft${draft}`);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')))
    .filter(
      ({ schema }) =>
        isObject(schema) && !/localhost:1234|"\$ref":"https?:\/\/json-schema/.test(JSON.stringify(schema)),
    );
};

function unlessRefused(change) {
  try {
    return change();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
}

const renamedIn = (value, from, to) =>
  JSON.parse(JSON.stringify(value).replaceAll(`${JSON.stringify(from)}:`, `${JSON.stringify(to)}:`));

test.each(Object.entries(draftUris))(
  'draft %s: edits compile, and a rename changes no verdict',
  async (draft, $schema) => {
    const failures = [];
    let renames = 0;
    for (const { schema, description, tests } of groupsOf(draft)) {
      const text = JSON.stringify({ $schema, ...schema }, null, 2);
      const { document, fields } = openFields(text);
      for (const field of fields) {
        const changes = [
          () => addField(document, field),
          () => removeField(document, field),
          ...(field.kind === 'undeclared'
            ? []
            : [() => setType(document, field, 'integer'), () => setDescription(document, field, 'x')]),
        ];
        for (const edited of changes.flatMap((change) => unlessRefused(change) ?? []))
          await compileJsonSchema(JSON.parse(edited.text)).catch((error) =>
            failures.push(`${description}: ${error.message}`),
          );
        if (field.kind !== 'property' && field.kind !== 'undeclared') continue;
        const renamed = renameField(document, field, 'new/name');
        // The payloads are renamed throughout, so this holds where the schema is too, and no pattern looks at names.
        if (renamed.text.includes(JSON.stringify(field.name)) || /patternProperties|propertyNames/.test(text))
          continue;
        renames++;
        const validate = await compileJsonSchema(JSON.parse(renamed.text));
        for (const { data, valid } of tests)
          if ((validate(renamedIn(data, field.name, 'new/name')).length === 0) !== valid)
            failures.push(`${description}: ${field.name}: ${JSON.stringify(data)}`);
      }
    }
    expect(failures).toEqual([]);
    expect(renames).toBeGreaterThan(40);
  },
);
