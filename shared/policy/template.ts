/** Text with `${name}` variables, as the interpolated arguments of functions hold it. */

export type TemplatePart = { text: string } | { variable: string };

// A backslash before the $ keeps it literal. Names hold no $ or brace, which also keeps the search linear.
const variablePattern = /(?<!\\)\$\{([^${}\s]+)\}/g;

/** `joinTemplate` gives back the exact text, whatever it was. */
export function splitTemplate(template: string): TemplatePart[] {
  return template
    .split(variablePattern)
    .flatMap((piece, index): TemplatePart[] =>
      index % 2 ? [{ variable: piece }] : piece ? [{ text: piece }] : [],
    );
}

export function joinTemplate(parts: readonly TemplatePart[]): string {
  return parts.map((part) => ('text' in part ? part.text : `\${${part.variable}}`)).join('');
}

/** One pass: a value that itself looks like a variable stays as it is, as does a variable with no value. */
export function fillTemplate(
  parts: readonly TemplatePart[],
  valueOf: (name: string) => string | undefined,
): string {
  let filled = '';
  for (const part of parts)
    filled += 'text' in part ? part.text : (valueOf(part.variable) ?? `\${${part.variable}}`);
  return filled;
}
