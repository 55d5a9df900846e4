import type { Diagnostics, Violation } from '../../../../shared/engine/ports';
import { Failure } from '../../../../shared/failure';
import { isObject, type Json } from '../../../../shared/json/value';
import {
  declaredUri,
  defaultDraft,
  draftOf,
  isUnversioned,
  type SchemaDraftName,
} from '../../../../shared/schema/json-schema/drafts';
import type { NumberScale } from '../../../../shared/schema/json-schema/number-scale';
import { quote } from '../../../../shared/text/wording';
import { compileFast, type Setting } from './fast';
import { formatTest } from './keywords';
import { withoutSlips } from './tolerated';
import { toViolations } from './violations';

/** Empty if the value is valid. A user's schema can make it endless: run it under the watchdog. */
export type JsonValidator = (value: Json, diagnostics?: Diagnostics) => readonly Violation[];

export interface JsonSchemaOptions {
  /** The draft of a schema that names none. */
  draft?: SchemaDraftName;
  /** Documents that a $ref may name, by URI. Nothing is ever fetched. */
  resources?: ReadonlyMap<string, Json>;
  /** Makes a string that fails its `format` invalid, not just a warning. */
  assertFormats?: boolean;
  /** If the large numbers of the schema and the values are its stand-ins. */
  scale?: NumberScale;
}

const noViolations: readonly Violation[] = [];
export const endlessReferences = "the schema's $refs lead in a circle";

/** Of the validation that is running. One for each schema would keep each one's last message alive. */
let listener: Diagnostics | undefined;

/** Rejects with a Failure if the schema cannot be used. */
export async function compileJsonSchema(
  written: Json,
  options: JsonSchemaOptions = {},
): Promise<JsonValidator> {
  if (!isObject(written) && typeof written !== 'boolean')
    throw new Failure('A JSON Schema must be an object.');
  const { resources = new Map<string, Json>(), assertFormats = false, scale } = options;
  const declared = declaredUri(written);
  const draft = draftOf(written) ?? options.draft ?? defaultDraft;
  const { schema } = withoutSlips(written, draft);
  const namesNoDraft = declared === undefined || isUnversioned(declared);
  if (declared !== undefined && !draftOf(schema) && !resources.has(declared)) {
    throw new Failure(
      `Its $schema is ${quote(declared)}, which is none of the drafts 4, 6, 7, 2019-09 and 2020-12.`,
    );
  }

  const tests = new Map<string, ReturnType<typeof formatTest>>();
  const setting: Setting = {
    draft,
    resources,
    scale,
    validateFormat(format, text) {
      if (!tests.has(format)) tests.set(format, formatTest(format, assertFormats));
      if (tests.get(format)?.(text) ?? true) return true;
      if (assertFormats) return false;
      listener?.assume('format-not-asserted');
      listener?.warn(`A string in the payload is not a valid ${format}. Some brokers refuse that.`);
      return true;
    },
  };
  const validate =
    (await compileFast(schema, setting)) ??
    (await (await import('./conformant')).compileConformant(schema, setting));

  return (value, diagnostics) => {
    listener = diagnostics;
    if (namesNoDraft) diagnostics?.assume('default-draft');
    try {
      const errors = validate(value);
      if (!errors) return noViolations;
      const violations = toViolations(errors, 'the payload', scale);
      return violations.length > 0 ? violations : [whole('the payload does not fit the schema')];
    } catch (error) {
      if (error instanceof RangeError) return [whole(endlessReferences)];
      throw error;
    }
  };
}

const whole = (message: string): Violation => ({ pointer: '', message, reason: message });
