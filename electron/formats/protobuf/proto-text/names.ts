import type { DescriptorProto, EnumDescriptorProto, FileDescriptorProto } from '@bufbuild/protobuf/wkt';

/** Gives the shortest name by which protoc finds a type from inside a scope. Both come with a leading dot. */
export function createShortener(
  files: readonly FileDescriptorProto[],
): (typeName: string, scope: string) => string {
  const symbols = new Set<string>();
  function add(scope: string, messages: DescriptorProto[], enums: EnumDescriptorProto[]): void {
    for (const { name } of [...messages, ...enums]) symbols.add(`${scope}.${name}`);
    for (const { name, nestedType, enumType } of messages) add(`${scope}.${name}`, nestedType, enumType);
  }
  for (const file of files) {
    let scope = '';
    for (const part of file.package.split('.').filter(Boolean)) symbols.add((scope += `.${part}`));
    add(scope, file.messageType, file.enumType);
  }

  /** protoc looks for a name's first part from the innermost scope outward, and stops at the first hit. */
  function resolve(parts: string[], scope: string): string | undefined {
    for (let outer = scope; ; outer = outer.slice(0, outer.lastIndexOf('.'))) {
      if (symbols.has(`${outer}.${parts[0]}`)) return `${outer}.${parts.join('.')}`;
      if (outer === '') return undefined;
    }
  }

  const isKeyword =
    /^(double|float|bool|string|bytes|[su]?int\d+|s?fixed\d+|map|group|optional|required|repeated|message|enum|oneof|option|reserved|extend|extensions)$/;
  return (typeName, scope) => {
    const parts = typeName.split('.').slice(1);
    const tails = parts.map((_, at) => parts.slice(-1 - at));
    return (
      tails.find((tail) => !isKeyword.test(tail[0] ?? '') && resolve(tail, scope) === typeName)?.join('.') ??
      typeName
    );
  };
}
