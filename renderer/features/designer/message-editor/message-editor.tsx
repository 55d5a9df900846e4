import { ActionIcon, Popover } from '@mantine/core';
import { exitSuggestion } from '@tiptap/suggestion';
import { EditorContent, useEditor } from '@tiptap/react';
import { DollarSign } from 'lucide-react';
import { useEffect, useId, useLayoutEffect, useMemo, useState, type ReactNode } from 'react';
import type { Variable } from '../../../../shared/policy/variables';
import { OptionList } from '../../../ui/option-list';
import { optionId } from '../../../ui/options';
import { toDocument, toMessage } from './document';
import { messageExtensions, showMessage } from './extensions';
import classes from './message-editor.module.css';
import type { Placeholders } from './placeholders';
import { suggestionsKey, suggestTokens, type Suggestions } from './suggestions';

interface Props {
  label: string;
  value: string;
  onChange: (value: string) => void;
  /** Those that have a value here. Keep the array stable: a new one makes a new editor. */
  variables: readonly Variable[];
  /** The same goes for this map. */
  placeholders: Placeholders;
  multiline: boolean;
  invalid: boolean;
}

/** Where a change ends in the new text, which is where an undo should leave the cursor. */
function endOfChange(before: string, after: string): number {
  let same = 0;
  while (same < Math.min(before.length, after.length) && before.at(-1 - same) === after.at(-1 - same)) same++;
  return after.length - same;
}

/** A text field in which each `${name}` and `{{name}}` is one token. */
export function MessageEditor({
  label,
  value,
  onChange,
  variables,
  placeholders,
  multiline,
  invalid,
}: Props): ReactNode {
  const listId = useId();
  const [suggestions, setSuggestions] = useState<Suggestions>();
  const [content] = useState(() => toDocument(value, placeholders));
  const options = useMemo(
    () => ({
      extensions: messageExtensions({
        multiline,
        describe: (name) => variables.find((variable) => variable.name === name)?.description,
        placeholders,
        suggestion: suggestTokens(variables, placeholders, setSuggestions),
      }),
      editorProps: {
        attributes: {
          role: 'textbox',
          'aria-label': label,
          'aria-autocomplete': 'list',
          spellcheck: 'false',
        },
      },
    }),
    [label, multiline, variables, placeholders],
  );
  const editor = useEditor(
    {
      ...options,
      content,
      onUpdate: ({ editor: { state } }) => onChange(toMessage(state.doc.content)),
      onBlur: ({ editor: { view } }) => exitSuggestion(view, suggestionsKey),
    },
    [options],
  );

  useLayoutEffect(() => {
    if (editor.isDestroyed) return;
    const shown = toMessage(editor.state.doc.content);
    // The text may be the same and its tokens not, once the declared names have changed.
    const change = showMessage(editor.state, value, endOfChange(shown, value), placeholders);
    if (change)
      editor.view.dispatch(change.setMeta('preventUpdate', true).setMeta(suggestionsKey, { exit: true }));
  }, [editor, value, placeholders]);

  useEffect(() => {
    if (!suggestions || editor.isDestroyed) return;
    const { dom } = editor.view;
    dom.setAttribute('aria-controls', listId);
    dom.setAttribute('aria-activedescendant', optionId(listId, suggestions.active));
    return () => ['aria-controls', 'aria-activedescendant'].forEach((name) => dom.removeAttribute(name));
  }, [editor, listId, suggestions]);

  return (
    <Popover
      opened={suggestions !== undefined}
      position="bottom-end"
      offset={4}
      width={300}
      shadow="md"
      withRoles={false}
      transitionProps={{ duration: 0 }}
    >
      <Popover.Target>
        <div
          className={classes.field}
          data-invalid={invalid || undefined}
          data-multiline={multiline || undefined}
        >
          <EditorContent editor={editor} className={classes.content} />
          <ActionIcon
            tabIndex={-1}
            size="xs"
            aria-label="Insert a variable"
            title="Insert a variable ($ or @)"
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => {
              if (!editor.isFocused) editor.commands.setTextSelection(editor.state.doc.content.size);
              editor.view.focus();
              editor.commands.insertContent('$');
            }}
          >
            <DollarSign />
          </ActionIcon>
        </div>
      </Popover.Target>
      <Popover.Dropdown p={0}>
        {suggestions && (
          <OptionList
            id={listId}
            label={suggestions.label}
            active={suggestions.active}
            options={suggestions.offers.map((offer) => ({
              title: offer.name,
              detail: offer.description,
              pick: () => suggestions.pick(offer),
            }))}
          />
        )}
      </Popover.Dropdown>
    </Popover>
  );
}
