import { parseXml as parse, XmlDocumentType, XmlElement, XmlError } from '@rgrove/parse-xml';
import type { SyntaxFault } from '../json/parse';
import { positionAt } from '../text/position';

/** Reads configuration files. The parser knows only XML's five entities, and never opens a DTD or any other file. */

export type Element = XmlElement;

export type ParsedXml =
  | { root: Element; /** Where the DOCTYPE starts, if there is one. */ doctypeAt?: number; fault?: undefined }
  | { root?: undefined; doctypeAt?: undefined; fault: SyntaxFault };

const maxLength = 2 ** 20;
const maxDepth = 64;

export const childrenOf = (parent: Element | undefined, name?: string): Element[] =>
  (parent?.children ?? []).filter(
    (node): node is Element => node instanceof XmlElement && (name === undefined || node.name === name),
  );

/** Element names from below the root. A number picks among those of the name before it; the first by default. */
export type XmlPath = readonly (string | number)[];

export function elementAt(root: Element | undefined, path: XmlPath): Element | undefined {
  let element = root;
  for (const [at, name] of path.entries()) {
    const index = path[at + 1];
    if (typeof name === 'string') element = childrenOf(element, name)[typeof index === 'number' ? index : 0];
  }
  return element;
}

/** Without the white space around it, as the broker reads it. */
export const valueAt = (root: Element | undefined, path: XmlPath): string | undefined =>
  elementAt(root, path)?.text.trim();

function tooDeep(element: Element, depth: number): Element | undefined {
  if (depth > maxDepth) return element;
  for (const child of childrenOf(element)) {
    const found = tooDeep(child, depth + 1);
    if (found) return found;
  }
  return undefined;
}

/** The parser's first line, since the rest quotes the file, and such files can hold passwords. */
function clauseOf({ message }: XmlError): string {
  if (message.startsWith('Named entity'))
    return 'this entity is not one of the five that XML has built in, and no other is resolved';
  if (message.startsWith('Unclosed start tag'))
    return 'a start tag is not closed; as text, < is written &lt;';
  if (message.startsWith('Missing end tag')) return 'the end tag of the last open element is missing here';
  const [first = ''] = message.split(' (line ');
  return first.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

export function parseXml(text: string): ParsedXml {
  const refuse = (offset: number, message: string): ParsedXml => ({
    fault: { ...positionAt(text, offset), message },
  });
  const nested = `it is nested deeper than the limit of ${maxDepth} levels`;
  if (text.length > maxLength) return refuse(0, `it is larger than the limit of ${maxLength / 2 ** 20} MB`);
  try {
    const { root, children } = parse(text, {
      includeOffsets: true,
      preserveComments: true,
      preserveCdata: true,
      preserveDocumentType: true,
    });
    if (!root) return refuse(0, 'it has no element');
    const deep = tooDeep(root, 1);
    const doctypeAt = children.find((node) => node instanceof XmlDocumentType)?.start;
    return deep ? refuse(deep.start, nested) : { root, doctypeAt };
  } catch (error) {
    // The parser recurses, so the stack's end is its only limit.
    if (error instanceof RangeError) return refuse(0, nested);
    if (!(error instanceof XmlError)) throw error;
    return refuse([...text].slice(0, error.pos).join('').length, clauseOf(error));
  }
}
