import { readDocument, type SchemaDocument } from '../shared/schema/fields/document';
import { fullName } from '../shared/schema/fields/field';
import { rowsOf } from '../shared/schema/fields/rows';

/** A schema as the Fields editor reads it. `field` finds one by its full name. */
export function openFields(schema: string | object) {
  const document = readDocument(
    typeof schema === 'string' ? schema : JSON.stringify(schema),
  ) as SchemaDocument;
  const fields = rowsOf(document).map(({ field }) => field);
  function field(name: string) {
    const found = fields.find((each) => fullName(each) === name);
    if (!found) throw new Error(`No ${name} among ${fields.map(fullName).join(', ')}`);
    return found;
  }
  return { document, fields, field };
}
