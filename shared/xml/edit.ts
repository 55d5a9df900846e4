import { XmlElement, XmlText } from '@rgrove/parse-xml';
import { Failure } from '../failure';
import { describeFault } from '../json/parse';
import { childrenOf, elementAt, parseXml, type Element, type XmlPath } from './parse';

/** Edits that replace one stretch of the text, so that all else stays as it was typed. Each throws a Failure. */

/** An element's text, or its children by name. */
export type Content = string | { readonly [name: string]: Content };

function rootOf(text: string): Element {
  const { root, fault } = parseXml(text);
  if (fault) throw new Failure(`Fix the XML first: ${describeFault(fault)}.`);
  return root;
}

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** XML 1.0 has no way to write most control characters, or half a surrogate pair. */
const escaped = (value: string): string =>
  value
    .replace(/[&<>\r]/g, (character) => entities[character] ?? character)
    .replace(/[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');

const splice = (text: string, start: number, end: number, middle: string): string =>
  text.slice(0, start) + middle + text.slice(end);

/** The white space before an offset, if nothing else is before it on its line. */
function indentAt(text: string, offset: number): string | undefined {
  const before = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);
  return offset === 0 ? '' : /^[ \t]*$/.test(before) ? before : undefined;
}

function written(name: string, content: Content, lineStart: string, step: string): string {
  if (typeof content === 'string') return `<${name}>${escaped(content)}</${name}>`;
  const inner = Object.entries(content).map(
    ([child, value]) => lineStart + step + written(child, value, lineStart + step, step),
  );
  return `<${name}>${inner.join('')}${lineStart}</${name}>`;
}

const isSelfClosing = (text: string, { end }: Element): boolean => text.startsWith('/>', end - 2);

/** Puts `middle` last in the element, in place of what is there from `from` on. */
function fill(text: string, element: Element, middle: string, from?: number): string {
  const { name, end } = element;
  if (isSelfClosing(text, element)) return splice(text, end - 2, end, `>${middle}</${name}>`);
  const endTag = text.lastIndexOf('</', end - 1);
  return splice(text, from ?? endTag, endTag, middle);
}

function append(text: string, root: Element, parent: Element, name: string, content: Content): string {
  const indent = indentAt(text, parent.start);
  const lastChild = childrenOf(parent).at(-1);
  const siblingIndent = lastChild && indentAt(text, lastChild.start);
  // What is written on one line stays on one line.
  if (indent === undefined || (lastChild && siblingIndent === undefined))
    return fill(text, parent, written(name, content, '', ''));
  const step = indentAt(text, childrenOf(root)[0]?.start ?? 0) || '    ';
  const lineStart = `\n${siblingIndent ?? indent + step}`;
  const last = parent.children.at(-1);
  const space =
    last instanceof XmlText && /^\s*\n\s*$/.test(text.slice(last.start, last.end)) ? last : undefined;
  const closing = space ? text.slice(space.start, space.end) : `\n${indent}`;
  return fill(text, parent, lineStart + written(name, content, lineStart, step) + closing, space?.start);
}

/** Adds an element after the others under `parent`, making what is missing of that path. */
export function addElement(text: string, parent: XmlPath, name: string, content: Content): string {
  const root = rootOf(text);
  const element = elementAt(root, parent);
  if (element) return append(text, root, element, name, content);
  const at = parent.findLastIndex((part) => typeof part === 'string');
  return addElement(text, parent.slice(0, at), String(parent[at]), { [name]: content });
}

/** Sets an element's text, adding the element if need be. Comments inside it stay. */
export function setValue(text: string, path: XmlPath, value: string): string {
  const element = elementAt(rootOf(text), path);
  const at = path.findLastIndex((part) => typeof part === 'string');
  if (!element) return addElement(text, path.slice(0, at), String(path[at]), value);
  const [first, ...others] = element.children.filter(
    (node) => node instanceof XmlText && node.text.trim() !== '',
  );
  if (!first) {
    const [only, second] = element.children;
    return fill(text, element, escaped(value), only instanceof XmlText && !second ? only.start : undefined);
  }
  const rest = others.reduceRight((kept, { start, end }) => splice(kept, start, end, ''), text);
  // A value that stands on a line of its own keeps that line.
  const old = text.slice(first.start, first.end);
  const [before, after] = [
    old.slice(0, old.length - old.trimStart().length),
    old.slice(old.trimEnd().length),
  ];
  const kept = (space: string): string => (space.includes('\n') ? space : '');
  return splice(rest, first.start, first.end, kept(before) + escaped(value) + kept(after));
}

const holdsOnly = (parent: Element, child: Element): boolean =>
  parent.children.every((node) => node === child || (node instanceof XmlText && node.text.trim() === ''));

/** Removes an element with its line, and up to `wrappers` elements around it that hold nothing else. */
export function removeElement(text: string, path: XmlPath, wrappers = 0): string {
  let element = elementAt(rootOf(text), path);
  if (!element) return text;
  for (let left = wrappers; left > 0; left--) {
    const parent: unknown = element.parent;
    if (!(parent instanceof XmlElement) || parent.isRootNode || !holdsOnly(parent, element)) break;
    element = parent;
  }
  const indent = indentAt(text, element.start);
  const endsLine = /^[ \t]*\n/.test(text.slice(element.end, element.end + 200));
  const start = indent !== undefined && endsLine ? element.start - indent.length - 1 : element.start;
  return splice(text, start, element.end, '');
}
