import type { JSONContent } from '@tiptap/core';
import type { Fragment, Node } from '@tiptap/pm/model';
import { placeholderOf, splitPlaceholders } from '../../../../shared/environments/placeholders';
import { joinTemplate, splitTemplate } from '../../../../shared/policy/template';
import type { Placeholders } from './placeholders';

/** Between a stored message and the editor's document: a paragraph for each line, a token for each variable and `{{name}}`. */

// A browser rewrites or hides these in editable text, so each becomes a node of its own.
const controlCharacter = /((?!\t)[\p{Cc}\u2028\u2029\ufeff\ufffc])/u;

const textNodes = (text: string): JSONContent[] =>
  text
    .split(controlCharacter)
    .flatMap((piece, index): JSONContent[] =>
      index % 2
        ? [{ type: 'control', attrs: { character: piece } }]
        : piece
          ? [{ type: 'text', text: piece }]
          : [],
    );

const withPlaceholders = (text: string, placeholders: Placeholders): JSONContent[] =>
  splitPlaceholders(text, placeholders).flatMap((piece) =>
    'text' in piece ? textNodes(piece.text) : { type: 'placeholder', attrs: { id: piece.name } },
  );

export function toDocument(message: string, placeholders: Placeholders): JSONContent {
  const content = message.split('\n').map((line) => ({
    type: 'paragraph',
    content: splitTemplate(line).flatMap((part) =>
      'text' in part
        ? withPlaceholders(part.text, placeholders)
        : { type: 'mention', attrs: { id: part.variable } },
    ),
  }));
  return { type: 'doc', content };
}

function textOfLeaf({ type, attrs }: Node): string {
  if (type.name === 'mention') return joinTemplate([{ variable: String(attrs.id) }]);
  return type.name === 'placeholder' ? placeholderOf(String(attrs.id)) : String(attrs.character);
}

/** The text of a document or a selection, up to the position `to`. */
export const toMessage = (content: Fragment, to = content.size): string =>
  content.textBetween(0, to, '\n', textOfLeaf);

/** The position that comes after this many characters of the message; after the token, if inside one. */
export function positionAfter(doc: Node, characters: number): number {
  let [low, high] = [1, doc.content.size - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (toMessage(doc.content, middle).length < characters) low = middle + 1;
    else high = middle;
  }
  return doc.resolve(low).parent.inlineContent ? low : low + 1;
}
