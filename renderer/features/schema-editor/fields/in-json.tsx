import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import type { JsonPath } from '../../../../shared/json/pointer';
import { partsWith } from '../../../../shared/schema/fields/field';
import type { Editing } from './editing';

export function JsonLink({
  editing,
  path,
  children,
}: {
  editing: Editing;
  path: JsonPath;
  children: ReactNode;
}): ReactNode {
  return (
    <Anchor
      component="button"
      fz="inherit"
      ta="left"
      underline="always"
      title="Show it in the JSON"
      onClick={() => editing.showJson(path)}
    >
      {children}
    </Anchor>
  );
}

/** In place of a control that could only guess which of several schemas is meant. */
export function Unclear({ editing, keywords }: { editing: Editing; keywords: readonly string[] }): ReactNode {
  const { document, field } = editing;
  const parts = partsWith(document, field, keywords);
  return (
    <span className="dimmed">
      {parts.length === 0
        ? 'Left to the schema that it refers to.'
        : 'Set in more than one way. Edit it in the JSON:'}
      {parts.map((part, index) => (
        <span key={index}>
          {' '}
          <JsonLink editing={editing} path={part}>
            {part.slice(-2).join('/') || 'top'}
          </JsonLink>
        </span>
      ))}
    </span>
  );
}
