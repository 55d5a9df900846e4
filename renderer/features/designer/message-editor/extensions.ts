import { Extension, Node, type Extensions } from '@tiptap/core';
import { Document } from '@tiptap/extension-document';
import { Mention, type MentionOptions } from '@tiptap/extension-mention';
import { Paragraph } from '@tiptap/extension-paragraph';
import { Text } from '@tiptap/extension-text';
import { Slice } from '@tiptap/pm/model';
import { Plugin, TextSelection, type EditorState, type Transaction } from '@tiptap/pm/state';
import { placeholderOf } from '../../../../shared/environments/placeholders';
import { printable } from '../../../../shared/text/wording';
import { positionAfter, toDocument, toMessage } from './document';
import { placeholderMarks, type Placeholders } from './placeholders';

const Control = Node.create({
  name: 'control',
  group: 'inline',
  inline: true,
  atom: true,
  selectable: false,
  addAttributes: () => ({ character: { default: '', rendered: false } }),
  renderHTML: ({ node }) => ['span', { 'data-control': '' }, printable(String(node.attrs.character))],
});

const placeholderNode = (placeholders: Placeholders): Node =>
  Node.create({
    name: 'placeholder',
    group: 'inline',
    inline: true,
    atom: true,
    selectable: false,
    addAttributes: () => ({ id: { default: '', rendered: false } }),
    renderHTML({ node }) {
      const name = String(node.attrs.id);
      return ['span', placeholderMarks(name, placeholders), placeholderOf(name)];
    },
  });

/** Makes the document what `message` loads as, with the cursor after so many characters. */
export function showMessage(
  state: EditorState,
  message: string,
  cursor: number,
  placeholders: Placeholders,
): Transaction | null {
  const doc = state.schema.nodeFromJSON(toDocument(message, placeholders));
  if (doc.eq(state.doc)) return null;
  const change = state.tr.replaceWith(0, state.doc.content.size, doc.content);
  return change.setSelection(TextSelection.create(change.doc, positionAfter(change.doc, cursor)));
}

function pastedText(data: DataTransfer | null): string {
  const html = data?.getData('text/html') ?? '';
  const text =
    data?.getData('text/plain') || new DOMParser().parseFromString(html, 'text/html').body.textContent;
  return text.replaceAll('\r\n', '\n');
}

/** The editor holds text and nothing else, and always shows it as it would after a reload. */
const plainText = (placeholders: Placeholders): Plugin =>
  new Plugin({
    appendTransaction(changes, _before, state) {
      if (!changes.some(({ docChanged }) => docChanged)) return null;
      const { content } = state.doc;
      return showMessage(
        state,
        toMessage(content),
        toMessage(content, state.selection.head).length,
        placeholders,
      );
    },
    props: {
      handlePaste(view, event) {
        const pasted = view.state.schema.nodeFromJSON(
          toDocument(pastedText(event.clipboardData), placeholders),
        );
        view.dispatch(view.state.tr.replaceSelection(new Slice(pasted.content, 1, 1)).scrollIntoView());
        return true;
      },
      handleDOMEvents: Object.fromEntries(
        (['copy', 'cut'] as const).map((type) => [
          type,
          (
            { state, dispatch }: { state: EditorState; dispatch: (change: Transaction) => void },
            event: ClipboardEvent,
          ) => {
            if (state.selection.empty) return false;
            event.preventDefault();
            event.clipboardData?.setData('text/plain', toMessage(state.selection.content().content));
            if (type === 'cut') dispatch(state.tr.deleteSelection());
            return true;
          },
        ]),
      ),
    },
  });

interface Options {
  /** Whether Enter breaks the line. Shift+Enter always does. */
  multiline: boolean;
  /** Undefined for a variable that has no value here. */
  describe: (name: string) => string | undefined;
  placeholders: Placeholders;
  suggestion?: MentionOptions['suggestion'];
}

export function messageExtensions({
  multiline,
  describe,
  placeholders,
  suggestion = {},
}: Options): Extensions {
  return [
    Document,
    Paragraph,
    Text,
    Control,
    placeholderNode(placeholders),
    Mention.configure({
      deleteTriggerWithBackspace: true,
      suggestion,
      renderHTML({ node, options }) {
        const name = String(node.attrs.id);
        const title = describe(name);
        const marks = title === undefined ? { 'data-unknown': '', title: 'Has no value here' } : { title };
        return ['span', { ...options.HTMLAttributes, 'data-token': name, ...marks }, name];
      },
    }),
    Extension.create({
      name: 'plainText',
      addProseMirrorPlugins: () => [plainText(placeholders)],
      addKeyboardShortcuts: () => ({
        Enter: ({ editor }) => !multiline || editor.commands.splitBlock(),
        'Shift-Enter': ({ editor }) => editor.commands.splitBlock(),
      }),
    }),
  ];
}
