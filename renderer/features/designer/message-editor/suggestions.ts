import type { MentionOptions } from '@tiptap/extension-mention';
import { PluginKey } from '@tiptap/pm/state';
import type { SuggestionMatch, Trigger } from '@tiptap/suggestion';
import type { Variable } from '../../../../shared/policy/variables';
import { matching, moveInList } from '../../../ui/options';

/** The list that `$` or `@` opens, while it has something to offer. */
export interface Suggestions {
  variables: Variable[];
  active: number;
  pick(variable: Variable): void;
}

export const suggestionsKey = new PluginKey<{ active: boolean }>('variables');

/** Unlike a mention of a person, a variable may start in the middle of a word. */
function findTrigger({ $position }: Trigger): SuggestionMatch {
  const match = /(?:(?<!\\)\$\{?|@)(\w{0,64})$/.exec($position.nodeBefore?.text?.slice(-70) ?? '');
  if (!match) return null;
  const [text, query = ''] = match;
  return { range: { from: $position.pos - text.length, to: $position.pos }, query, text };
}

export function suggestVariables(
  offered: readonly Variable[],
  show: (suggestions: Suggestions | undefined) => void,
): MentionOptions['suggestion'] {
  let open: Suggestions | undefined;
  const set = (next: Suggestions | undefined): void => show((open = next));
  const update = ({ query, command }: { query: string; command: (token: { id: string }) => void }): void => {
    const variables = matching(offered, query, ({ name }) => name);
    set(
      variables.length > 0 ? { variables, active: 0, pick: ({ name }) => command({ id: name }) } : undefined,
    );
  };
  return {
    pluginKey: suggestionsKey,
    findSuggestionMatch: findTrigger,
    // Typing opens the list. Moving the cursor past a $ does not.
    shouldShow: ({ editor, transaction }) =>
      editor.isFocused && (transaction.docChanged || suggestionsKey.getState(editor.state)?.active === true),
    command: ({ editor, range, props }) =>
      void editor.commands.insertContentAt(range, { type: 'mention', attrs: { id: props.id } }),
    render: () => ({
      onStart: update,
      onUpdate: update,
      onExit: () => set(undefined),
      onKeyDown({ event }) {
        const chosen = open?.variables[open.active];
        if (!open || !chosen) return false;
        const active = moveInList(event.key, open.active, open.variables.length);
        if (active !== undefined) set({ ...open, active });
        else if (event.key === 'Enter' || event.key === 'Tab') open.pick(chosen);
        else return false;
        return true;
      },
    }),
  };
}
