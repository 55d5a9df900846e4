import { clearField, clone, type DescFile } from '@bufbuild/protobuf';
import { protoCamelCase } from '@bufbuild/protobuf/reflect';
import * as wellKnown from '@bufbuild/protobuf/wkt';
import {
  FieldDescriptorProto_Label as Label,
  FieldDescriptorProto_Type as FieldType,
  type DescriptorProto,
  type FieldDescriptorProto,
  type FileDescriptorProto,
} from '@bufbuild/protobuf/wkt';

/**
 * Completes a descriptor set to what protoc would have written. Other compilers leave work to the reader: protobufjs,
 * which HiveMQ Edge's editor uses, writes relative type names, no JSON names and no imports.
 */

// A set made without --include_imports lacks these, and every Protobuf library has them built in.
const builtIn = Object.entries(wellKnown).flatMap(([name, value]) =>
  name.startsWith('file_') ? (value as DescFile).proto : [],
);

interface Declaration {
  file: FileDescriptorProto;
  /** Undefined for an enum. */
  message?: DescriptorProto;
}

function* declarationsIn(
  file: FileDescriptorProto,
  scope = file.package && `.${file.package}`,
  messages = file.messageType,
  enums = file.enumType,
): Generator<[fullName: string, Declaration]> {
  for (const { name } of enums) yield [`${scope}.${name}`, { file }];
  for (const message of messages) {
    yield [`${scope}.${message.name}`, { file, message }];
    yield* declarationsIn(file, `${scope}.${message.name}`, message.nestedType, message.enumType);
  }
}

/** protobufjs calls the entry of the map `counts` just `Counts`, which must not hide a message of that name. */
const isEntryOf = ({ name, label }: FieldDescriptorProto, entry: DescriptorProto): boolean =>
  label === Label.REPEATED &&
  [protoCamelCase(name), `${protoCamelCase(name)}Entry`, name].some(
    (each) => each.toLowerCase() === entry.name.toLowerCase(),
  );

function linkFile(file: FileDescriptorProto, declared: ReadonlyMap<string, Declaration>): void {
  /** From the innermost scope outwards. */
  function resolve(name: string, scope: string, field?: FieldDescriptorProto): [string, Declaration] {
    const isFull = name.startsWith('.');
    for (let outer = isFull ? '' : scope; ; outer = outer.slice(0, outer.lastIndexOf('.'))) {
      const fullName = isFull ? name : `${outer}.${name}`;
      const found = declared.get(fullName);
      const entry = found?.message?.options?.mapEntry ? found.message : undefined;
      if (found && (isFull || !entry || (field && isEntryOf(field, entry)))) {
        const isImported = found.file === file || file.dependency.includes(found.file.name);
        // With imports of its own, a file may reach the type through a public one.
        if (!isImported && !namesImports) file.dependency.push(found.file.name);
        return [fullName, found];
      }
      if (outer === '')
        throw new Error(`it lacks the type ${name}, which ${scope.slice(1) || file.name} uses`);
    }
  }

  function linkField(field: FieldDescriptorProto, scope: string): void {
    field.jsonName ||= protoCamelCase(field.name);
    if (field.extendee) [field.extendee] = resolve(field.extendee, scope);
    if (field.typeName) {
      const [fullName, { message }] = resolve(field.typeName, scope, field);
      field.typeName = fullName;
      if (field.type !== FieldType.GROUP) field.type = message ? FieldType.MESSAGE : FieldType.ENUM;
    }
    if (field.options && (field.label !== Label.REPEATED || field.type === FieldType.MESSAGE))
      clearField(field.options, wellKnown.FieldOptionsSchema.field.packed);
  }

  const namesImports = file.dependency.length > 0;
  const scope = file.package && `.${file.package}`;
  for (const field of file.extension) linkField(field, scope);
  for (const [name, { message }] of declarationsIn(file))
    for (const field of [...(message?.field ?? []), ...(message?.extension ?? [])]) linkField(field, name);
  for (const method of file.service.flatMap((service) => service.method)) {
    [method.inputType] = resolve(method.inputType, scope);
    [method.outputType] = resolve(method.outputType, scope);
  }
}

/** Changes the files in place, and returns them with the built-in ones that they need, each after its imports. */
export function linked(files: readonly FileDescriptorProto[]): FileDescriptorProto[] {
  const byName = new Map([...builtIn, ...files].map((file) => [file.name, file]));
  const declared = new Map([...byName.values()].flatMap((file) => [...declarationsIn(file)]));
  const [ordered, open] = [new Map<string, FileDescriptorProto>(), new Set<string>()];

  function add(name: string, importer: string): void {
    if (ordered.has(name)) return;
    const found = byName.get(name);
    if (!found) throw new Error(`it lacks ${name}, which ${importer} imports`);
    if (open.has(name)) throw new Error(`${name} and ${importer} import each other`);
    open.add(name);
    const file = builtIn.includes(found) ? clone(wellKnown.FileDescriptorProtoSchema, found) : found;
    // A missing file explains more than the types that are missing with it.
    for (const dependency of file.dependency) add(dependency, name);
    linkFile(file, file === found ? declared : new Map([...declared, ...declarationsIn(file)]));
    for (const dependency of file.dependency) add(dependency, name);
    ordered.set(name, file);
  }
  for (const { name } of files) add(name, name);
  return [...ordered.values()];
}
