import { isFieldSet, type DescMessage, type Message, type Registry } from '@bufbuild/protobuf';
import * as wkt from '@bufbuild/protobuf/wkt';
import { optionTexts, stringLiteral } from './options';

/** One file of a descriptor set as .proto text. Declarations keep their order, since the descriptor records it. */

type Field = wkt.FieldDescriptorProto;
const {
  FieldDescriptorProto_Type: Type,
  FieldDescriptorProto_Label: Label,
  FieldDescriptorProtoSchema: fieldSchema,
} = wkt;

const [maxFieldNumber, maxEnumNumber] = [2 ** 29 - 1, 2 ** 31 - 1];

const has = (field: Field, name: keyof typeof fieldSchema.field): boolean =>
  isFieldSet(field, fieldSchema.field[name]);
const block = (head: string, lines: string[]): string[] =>
  lines.length === 0 ? [`${head} {}`] : [`${head} {`, ...lines.map((line) => `  ${line}`), '}'];
const bracketed = (options: string[]): string => (options.length > 0 ? ` [${options.join(', ')}]` : '');
const range = (first: number, last: number, max: number): string =>
  first === last ? String(first) : `${first} to ${last >= max ? 'max' : last}`;
const jsonNameOf = (name: string): string =>
  name.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase());

/** Neighbours with the same key, which share one block. */
function runsOf(fields: Field[], keyOf: (field: Field) => unknown): [Field, ...Field[]][] {
  const runs: [Field, ...Field[]][] = [];
  for (const field of fields) {
    const last = runs.at(-1);
    if (last && keyOf(last[0]) === keyOf(field)) last.push(field);
    else runs.push([field]);
  }
  return runs;
}

export function printFile(
  file: wkt.FileDescriptorProto,
  registry: Registry,
  shorten: (typeName: string, scope: string) => string,
): string {
  const syntax = file.syntax || 'proto2';
  const options = (type: DescMessage, values?: Message): string[] => optionTexts(type, values, registry);
  const statements = (type: DescMessage, values?: Message): string[] =>
    options(type, values).map((option) => `option ${option};`);
  const typeOf = ({ type, typeName }: Field, scope: string): string =>
    typeName ? shorten(typeName, scope) : Type[type].toLowerCase();

  const reserved = (ranges: string[], names: string[]): string[] =>
    [ranges, syntax === 'editions' ? names : names.map(stringLiteral)].flatMap((list) =>
      list.length > 0 ? `reserved ${list.join(', ')};` : [],
    );

  const printEnum = (type: wkt.EnumDescriptorProto): string[] =>
    block(`enum ${type.name}`, [
      ...statements(wkt.EnumOptionsSchema, type.options),
      ...type.value.map(
        (value) =>
          `${value.name} = ${value.number}${bracketed(options(wkt.EnumValueOptionsSchema, value.options))};`,
      ),
      ...reserved(
        type.reservedRange.map(({ start, end }) => range(start, end, maxEnumNumber)),
        type.reservedName,
      ),
    ]);

  function fieldOptions(field: Field): string {
    const { type, defaultValue, jsonName, name } = field;
    // A descriptor holds the default of bytes escaped already.
    const asStored = type === Type.BYTES ? `"${defaultValue}"` : defaultValue;
    const literal = type === Type.STRING ? stringLiteral(defaultValue) : asStored;
    return bracketed([
      ...(has(field, 'defaultValue') ? [`default = ${literal}`] : []),
      ...(jsonName && jsonName !== jsonNameOf(name) ? [`json_name = ${stringLiteral(jsonName)}`] : []),
      ...options(wkt.FieldOptionsSchema, field.options),
    ]);
  }

  const isInOneof = (field: Field): boolean => has(field, 'oneofIndex') && !field.proto3Optional;

  function labelOf(field: Field): string {
    if (field.label === Label.REPEATED) return 'repeated ';
    if (field.label === Label.REQUIRED) return 'required ';
    return field.proto3Optional || (syntax === 'proto2' && !isInOneof(field)) ? 'optional ' : '';
  }

  /** A map or a group declares a message too, so the messages before that one are written before it. */
  function printScope(
    scope: string,
    messages: wkt.DescriptorProto[],
    holder: Pick<wkt.DescriptorProto, 'field' | 'extension' | 'oneofDecl'>,
  ): string[][] {
    const places = new Map(messages.map(({ name }, at) => [`${scope}.${name}`, at]));
    const declaredBy = (field: Field): wkt.DescriptorProto | undefined => {
      const message = messages[places.get(field.typeName) ?? -1];
      return field.type === Type.GROUP || message?.options?.mapEntry ? message : undefined;
    };
    const implied = new Set([...holder.field, ...holder.extension].map(declaredBy));
    let written = 0;
    function messagesUpTo(end: number): string[][] {
      const due = messages.slice(written, (written = Math.max(written, end)));
      return due
        .filter((message) => !implied.has(message))
        .map((message) => block(`message ${message.name}`, bodyOf(message, scope)));
    }

    function printField(field: Field): string[] {
      const inner = declaredBy(field);
      const tail = `= ${field.number}${fieldOptions(field)}`;
      if (!inner) return [`${labelOf(field)}${typeOf(field, scope)} ${field.name} ${tail};`];
      if (field.type === Type.GROUP)
        return block(`${labelOf(field)}group ${inner.name} ${tail}`, bodyOf(inner, scope));
      return [
        `map<${inner.field.map((part) => typeOf(part, `${scope}.${inner.name}`)).join(', ')}> ${field.name} ${tail};`,
      ];
    }

    function printRun(run: [Field, ...Field[]]): string[][] {
      const [first] = run;
      const before = messagesUpTo(
        Math.max(0, ...run.map((field) => (declaredBy(field) ? (places.get(field.typeName) ?? 0) : 0))),
      );
      const lines = run.flatMap(printField);
      const oneof = isInOneof(first) ? holder.oneofDecl[first.oneofIndex] : undefined;
      if (oneof)
        return [
          ...before,
          block(`oneof ${oneof.name}`, [...statements(wkt.OneofOptionsSchema, oneof.options), ...lines]),
        ];
      return [...before, first.extendee ? block(`extend ${shorten(first.extendee, scope)}`, lines) : lines];
    }

    return [
      ...runsOf(holder.field, (field) => (isInOneof(field) ? field.oneofIndex : field)).flatMap(printRun),
      ...runsOf(holder.extension, ({ extendee }) => extendee).flatMap(printRun),
      ...messagesUpTo(messages.length),
    ];
  }

  function bodyOf(message: wkt.DescriptorProto, outer: string): string[] {
    const span = ({ start, end }: { start: number; end: number }): string =>
      range(start, end - 1, maxFieldNumber);
    return [
      ...statements(wkt.MessageOptionsSchema, message.options),
      ...printScope(`${outer}.${message.name}`, message.nestedType, message).flat(),
      ...message.enumType.flatMap(printEnum),
      ...message.extensionRange.map(
        (each) =>
          `extensions ${span(each)}${bracketed(options(wkt.ExtensionRangeOptionsSchema, each.options))};`,
      ),
      ...reserved(message.reservedRange.map(span), message.reservedName),
    ];
  }

  function printMethod(method: wkt.MethodDescriptorProto): string[] {
    const side = (streams: boolean, type: string): string => `(${streams ? 'stream ' : ''}${type})`;
    const head = `rpc ${method.name}${side(method.clientStreaming, method.inputType)} returns ${side(method.serverStreaming, method.outputType)}`;
    return method.options ? block(head, statements(wkt.MethodOptionsSchema, method.options)) : [`${head};`];
  }

  const importKind = (at: number): string =>
    file.publicDependency.includes(at) ? 'public ' : file.weakDependency.includes(at) ? 'weak ' : '';
  const sections = [
    [
      syntax === 'editions'
        ? `edition = "${wkt.Edition[file.edition].replace('EDITION_', '')}";`
        : `syntax = "${syntax}";`,
    ],
    file.package ? [`package ${file.package};`] : [],
    file.dependency.map((name, at) => `import ${importKind(at)}${stringLiteral(name)};`),
    statements(wkt.FileOptionsSchema, file.options),
    ...printScope(file.package && `.${file.package}`, file.messageType, {
      field: [],
      oneofDecl: [],
      extension: file.extension,
    }),
    ...file.enumType.map(printEnum),
    ...file.service.map((service) =>
      block(`service ${service.name}`, [
        ...statements(wkt.ServiceOptionsSchema, service.options),
        ...service.method.flatMap(printMethod),
      ]),
    ),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
