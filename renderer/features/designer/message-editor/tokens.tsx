import type { ReactNode } from 'react';
import { placeholderOf, splitPlaceholders } from '../../../../shared/environments/placeholders';
import { splitTemplate } from '../../../../shared/policy/template';
import type { Variable } from '../../../../shared/policy/variables';
import classes from './message-editor.module.css';
import { placeholderMarks, usePlaceholders } from './placeholders';

/** A message to read, with the tokens that it has in the editor. */
export function Tokens({
  message,
  variables,
}: {
  message: string;
  variables: readonly Variable[];
}): ReactNode {
  const placeholders = usePlaceholders();
  const withPlaceholders = (text: string): ReactNode =>
    splitPlaceholders(text, placeholders).map((piece, index) =>
      'text' in piece ? (
        piece.text
      ) : (
        <span key={index} {...placeholderMarks(piece.name, placeholders)}>
          {placeholderOf(piece.name)}
        </span>
      ),
    );
  return (
    <span className={classes.tokens}>
      {splitTemplate(message).map((part, index) =>
        'text' in part ? (
          withPlaceholders(part.text)
        ) : (
          <span
            key={index}
            data-token={part.variable}
            data-unknown={variables.some(({ name }) => name === part.variable) ? undefined : ''}
          >
            {part.variable}
          </span>
        ),
      )}
    </span>
  );
}
