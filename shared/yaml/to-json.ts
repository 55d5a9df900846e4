import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import { Failure } from '../failure';
import { formatJson, itemsAt, membersOf, objectText } from '../json/format';
import { describeFault, findTooDeep, maxJsonDepth } from '../json/parse';
import { positionAt } from '../text/position';
import { quote } from '../text/wording';

/** The one place that reads YAML. All that follows works on JSON text, in which numbers keep every digit. */

const yamlLimits = {
  characters: 4 * 2 ** 20,
  aliases: 10_000,
  /** With every alias written out. */
  expandedCharacters: 16 * 2 ** 20,
};

const tooDeep = `it is nested more than ${maxJsonDepth} levels deep`;
const megabytes = (count: number): string => `${count / 2 ** 20} MB`;

type Refuse = (offset: number, cause: string) => never;

/** The parser keeps its own stack, but the composer after it recurses. So depth and aliases are counted here. */
function* tokensOf(text: string, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser();
  let aliases = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme.startsWith('*') && ++aliases > yamlLimits.aliases)
      refuse(parser.offset, `it has more than ${yamlLimits.aliases.toLocaleString('en-US')} aliases`);
    yield* parser.next(lexeme);
    // The document and a scalar are on the stack too.
    if (parser.stack.length > maxJsonDepth + 2) refuse(parser.offset, tooDeep);
  }
  yield* parser.end();
}

function jsonOf(root: ParsedNode, refuse: Refuse): string {
  const anchors = new Map<string, string>();
  let expanded = 0;

  function scalarText(value: unknown, source: string, offset: number): string {
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'number') return JSON.stringify(value);
    if (/^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(source)) return source;
    return Number.isFinite(value) ? String(value) : refuse(offset, `JSON has no number ${source}`);
  }

  function mapText(pairs: { key: ParsedNode; value: ParsedNode | null }[]): string {
    const members = new Map<string, string>();
    const own = new Set<string>();
    for (const { key, value } of pairs) {
      if (!isScalar(key)) refuse(key.range[0], 'a key must be plain text');
      const [name, text] = [key.source, textOf(value)];
      if (name === '<<' && key.type === 'PLAIN') {
        for (const merged of text.startsWith('[') ? itemsAt(text, []) : [text])
          for (const [each, inner] of membersOf(merged)) if (!members.has(each)) members.set(each, inner);
        continue;
      }
      if (own.has(name)) refuse(key.range[0], `the key ${quote(name)} is here twice`);
      own.add(name);
      members.set(name, text);
    }
    return objectText(members);
  }

  function textOf(node: ParsedNode | null): string {
    if (!node) return 'null';
    const [offset] = node.range;
    if (isAlias(node)) {
      const text =
        anchors.get(node.source) ?? refuse(offset, `no anchor &${node.source} ends before this alias`);
      if ((expanded += text.length) > yamlLimits.expandedCharacters)
        refuse(offset, `its aliases make it larger than ${megabytes(yamlLimits.expandedCharacters)}`);
      return text;
    }
    let text: string;
    if (isMap(node)) text = mapText(node.items);
    else if (isSeq(node)) text = `[${node.items.map(textOf).join()}]`;
    else text = scalarText(node.value, node.source, offset);
    if (node.anchor) anchors.set(node.anchor, text);
    return text;
  }
  return textOf(root);
}

/** One YAML document as JSON text. Throws a Failure that names the file, the place and the cause. */
export function yamlToJson(text: string, name: string): string {
  const lead = `Cannot read ${name} as YAML`;
  if (text.length > yamlLimits.characters)
    throw new Failure(`${lead}: it is larger than the limit of ${megabytes(yamlLimits.characters)}.`);
  const refuse: Refuse = (offset, message) => {
    throw new Failure(`${lead}: ${describeFault({ ...positionAt(text, offset), message })}.`);
  };
  // Its own test for repeated keys is quadratic. The core schema keeps `on`, `no` and dates as text.
  const options = {
    intAsBigInt: true,
    uniqueKeys: false,
    schema: 'core',
    resolveKnownTags: false,
    merge: false,
  };
  const [document, second] = new Composer(options).compose(tokensOf(text, refuse), true, text.length);
  const [error] = document?.errors ?? [];
  if (error) refuse(error.pos[0], error.message.charAt(0).toLowerCase() + error.message.slice(1));
  if (second) refuse(second.range[0], 'it holds more than one document');
  const json = jsonOf(document?.contents ?? refuse(0, 'it is empty'), refuse);
  return findTooDeep(json) === -1 ? formatJson(json) : refuse(0, tooDeep);
}
