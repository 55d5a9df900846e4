import { childrenOf, type Element, type XmlPath } from '../xml/parse';
import type { CheckCode } from './codes';
import { suggest } from './report';

/** Holds an XML file to a description of its elements. */

export type ReportAt = (code: CheckCode, element: Element, path: XmlPath, message: string) => void;

export interface XmlShape {
  required?: boolean;
  /** It may stand more than once. */
  many?: boolean;
  children?: Record<string, XmlShape>;
  /** Judges its text, which comes trimmed. */
  value?(text: string, name: string): [CheckCode, message: string] | undefined;
}

export function checkElement(element: Element, shape: XmlShape, path: XmlPath, report: ReportAt): void {
  const known = shape.children ?? {};
  const counts = new Map<string, number>();
  for (const child of childrenOf(element)) {
    const { name } = child;
    const inner = Object.hasOwn(known, name) ? known[name] : undefined;
    const index = counts.get(name) ?? 0;
    counts.set(name, index + 1);
    const place = inner?.many || index > 0 ? [...path, name, index] : [...path, name];
    if (!inner) {
      const [hint] = suggest(name, Object.keys(known));
      report(
        'unknown-field',
        child,
        place,
        `Sluice does not know <${name}> in <${element.name}>, and keeps it.${hint}`,
      );
    } else if (index > 0 && !inner.many)
      report('duplicate-element', child, place, `<${name}> is here twice. Remove one.`);
    else checkElement(child, inner, place, report);
  }
  for (const [name, { required }] of Object.entries(known))
    if (required && !counts.has(name))
      report('missing-field', element, [...path, name], `<${element.name}> needs <${name}>.`);
  const finding = shape.value?.(element.text.trim(), element.name);
  if (finding) report(finding[0], element, path, finding[1]);
}
