import type { JsonPath } from '../json/pointer';
import type { PolicyKind } from '../policy/policy';
import { joinTemplate, splitTemplate } from '../policy/template';
import { variables, variablesFor } from '../policy/variables';
import { nearest } from '../text/nearest';
import { listOf, shorten } from '../text/wording';
import type { Report } from './report';

// What people write for ${name} by habit: $(name), {{name}}, ${ name }, $name, {name}, #{name}, %name%, and ${name unclosed.
const nearMissPattern =
  /(?<!\\)(?:\$\(\s?(\w+)\s?\)|\{\{\s?(\w+)\s?\}\}|\$\{\s*(\w+)(?:\s*\})?|\$(\w+)|(?<![$\w])#?\{(\w+)\}|%(\w+)%)/g;

/** The variables in one interpolated argument. */
export function checkVariables(template: string, kind: PolicyKind, path: JsonPath, report: Report): void {
  if (!/[${%]/.test(template)) return;
  const names = variablesFor(kind).map(({ name }) => name);
  const parts = splitTemplate(template);
  const token = (name: string): string => `\${${name}}`;
  const replacing = (index: number, text: string, meant: string): { label: string; value: string } => ({
    label: `Use ${token(meant)}`,
    value: joinTemplate(parts.with(index, { text })),
  });
  // Each fix holds the whole text, so a text full of faults must not get one for each.
  let left = 10;

  for (const [index, part] of parts.entries()) {
    if ('text' in part) {
      for (const { 0: typed, index: at, ...groups } of part.text.matchAll(nearMissPattern)) {
        const word = [1, 2, 3, 4, 5, 6].map((group) => groups[group]).join('');
        const meant = names.find((name) => name.toLowerCase() === word.toLowerCase());
        if (!meant || left-- <= 0) continue;
        const corrected = part.text.slice(0, at) + token(meant) + part.text.slice(at + typed.length);
        report(
          'variable-near-miss',
          path,
          `${typed} stays as it is. A variable is written ${token(meant)}.`,
          replacing(index, corrected, meant),
        );
      }
      continue;
    }
    if (names.includes(part.variable) || left-- <= 0) continue;
    const typed = token(shorten(part.variable));
    const choices = `Use ${listOf(names.map(token), 'or')}.`;
    if (variables.some(({ name }) => name === part.variable)) {
      report('variable-out-of-context', path, `${typed} has no value in a ${kind} policy. ${choices}`);
      continue;
    }
    const meant = nearest(part.variable, names);
    const fix = meant === undefined ? undefined : replacing(index, token(meant), meant);
    report(
      'unknown-variable',
      path,
      `${typed} is not a variable. ${meant ? `Did you mean ${token(meant)}?` : choices}`,
      fix,
    );
  }
  if (template.includes('\\${'))
    report(
      'escaped-variable',
      path,
      'Brokers do not document \\${. Sluice leaves it as it is, backslash included.',
    );
}
