import type { MentionOptions } from '@tiptap/extension-mention';
import { PluginKey } from '@tiptap/pm/state';
import type { SuggestionMatch, Trigger } from '@tiptap/suggestion';
import type { Variable } from '../../../../shared/policy/variables';
import { matching, moveInList } from '../../../ui/options';
import { describeValue, type Placeholders } from './placeholders';

type Offer = Pick<Variable, 'name' | 'description'>;

/** The list that `$`, `@` or `{{` opens, while it has something to offer. */
export interface Suggestions {
  label: string;
  offers: Offer[];
  active: number;
  pick(offer: Offer): void;
}

export const suggestionsKey = new PluginKey<{ active: boolean }>('variables');

/** Unlike a mention of a person, a variable may start in the middle of a word. */
function findTrigger({ $position }: Trigger): SuggestionMatch {
  const before = $position.nodeBefore?.text?.slice(-70) ?? '';
  const match = /\{\{([^{}\s$@]{0,64})$/.exec(before) ?? /(?:(?<!\\)\$\{?|@)(\w{0,64})$/.exec(before);
  if (!match) return null;
  const [text, query = ''] = match;
  return { range: { from: $position.pos - text.length, to: $position.pos }, query, text };
}

export function suggestTokens(
  variables: readonly Variable[],
  placeholders: Placeholders,
  show: (suggestions: Suggestions | undefined) => void,
): MentionOptions['suggestion'] {
  let open: Suggestions | undefined;
  const set = (next: Suggestions | undefined): void => show((open = next));
  const names = Array.from(placeholders, ([name, value]) => ({ name, description: describeValue(value) }));
  const update = ({
    query,
    text,
    command,
  }: {
    query: string;
    text: string;
    command: (token: { id: string }) => void;
  }): void => {
    const [label, offered] = text.startsWith('{{') ? ['Environment names', names] : ['Variables', variables];
    const offers = matching<Offer>(offered, query, ({ name }) => name);
    set(
      offers.length > 0 ? { label, offers, active: 0, pick: ({ name }) => command({ id: name }) } : undefined,
    );
  };
  return {
    pluginKey: suggestionsKey,
    findSuggestionMatch: findTrigger,
    // Typing opens the list. Moving the cursor past a $ does not.
    shouldShow: ({ editor, transaction }) =>
      editor.isFocused && (transaction.docChanged || suggestionsKey.getState(editor.state)?.active === true),
    command({ editor, range, props }) {
      const isName = editor.state.doc.textBetween(range.from, range.to).startsWith('{{');
      editor.commands.insertContentAt(range, {
        type: isName ? 'placeholder' : 'mention',
        attrs: { id: props.id },
      });
    },
    render: () => ({
      onStart: update,
      onUpdate: update,
      onExit: () => set(undefined),
      onKeyDown({ event }) {
        const chosen = open?.offers[open.active];
        if (!open || !chosen) return false;
        const active = moveInList(event.key, open.active, open.offers.length);
        if (active !== undefined) set({ ...open, active });
        else if (event.key === 'Enter' || event.key === 'Tab') open.pick(chosen);
        else return false;
        return true;
      },
    }),
  };
}
