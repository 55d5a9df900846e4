import type { editor } from 'monaco-editor/editor';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import { asObject, asString } from '../../shared/json/value';

const schemaByModel = new Map<string, object>();

function configure(): void {
  jsonDefaults.setDiagnosticsOptions({
    validate: false,
    enableSchemaRequest: false,
    // A text with a $schema is described by the schema of that $id, whatever its file matches.
    schemas: [...schemaByModel].map(([uri, schema]) => ({
      uri: asString(asObject(schema).$id) || `${uri}.schema`,
      fileMatch: [uri],
      schema,
    })),
  });
}

jsonDefaults.setModeConfiguration({ ...jsonDefaults.modeConfiguration, diagnostics: false, colors: false });
configure();

/** Gives a model completion and hover from a schema. Returns the function that takes them away. */
export function describeJson(model: editor.ITextModel, schema: object): () => void {
  const uri = model.uri.toString();
  schemaByModel.set(uri, schema);
  configure();
  // Configuring restarts Monaco's worker, so the entry only drops out with the next change.
  return () => void schemaByModel.delete(uri);
}
