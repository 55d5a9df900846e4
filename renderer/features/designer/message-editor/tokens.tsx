import type { ReactNode } from 'react';
import { splitTemplate } from '../../../../shared/policy/template';
import type { Variable } from '../../../../shared/policy/variables';
import classes from './message-editor.module.css';

/** A message to read, with the tokens that it has in the editor. */
export function Tokens({
  message,
  variables,
}: {
  message: string;
  variables: readonly Variable[];
}): ReactNode {
  return (
    <span className={classes.tokens}>
      {splitTemplate(message).map((part, index) =>
        'text' in part ? (
          part.text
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
