import { NativeSelect } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { syntaxOfFile } from '../../../shared/schema/formats';
import { isBinaryFile } from '../../../shared/workspace/files';
import { CodeDiff } from '../../code-editor/code-diff';
import { CodeEditor } from '../../code-editor/code-editor';
import type { Language } from '../../code-editor/props';
import classes from './publish.module.css';

interface Props {
  label: string;
  /** A text is left out where there is no such file. */
  files: readonly { path: string; before?: string; after?: string }[];
  titles: readonly [before: string, after: string];
  /** Where to look, until the user chooses a file. */
  place?: { path: string; line: number };
  /** The two are only compared, so a file that the second lacks is not being removed. */
  isComparison?: boolean;
}

const minSideBySide = 560;

const languageOf = (path: string): Language =>
  isBinaryFile(path) ? 'proto' : (syntaxOfFile(path) ?? (path.endsWith('.js') ? 'javascript' : 'plaintext'));

/** One of a draft's files before and after, side by side where there is room. */
export function FileDiff({ label, files, titles, place, isComparison }: Props): ReactNode {
  const { ref, width } = useElementSize();
  const [chosen, setChosen] = useState<string>();
  const file =
    files.find(({ path }) => path === (chosen ?? place?.path)) ??
    files.find(({ before, after }) => before !== after) ??
    files[0];
  const { path = '', before, after } = file ?? {};
  const isAlone = isComparison && file && after === undefined;
  const isInline = width < minSideBySide || before === undefined || after === undefined;
  const mark = (each: Props['files'][number]): string =>
    each.before === each.after
      ? 'same'
      : each.before === undefined
        ? 'added'
        : each.after === undefined
          ? 'removed'
          : 'changed';

  return (
    <div ref={ref} style={{ display: 'flex', flex: 1, flexDirection: 'column', minHeight: 0 }}>
      {files.length > 1 && (
        <NativeSelect
          aria-label="File"
          px="sm"
          pb={6}
          value={path}
          data={files.map((each) => ({ value: each.path, label: `${each.path} (${mark(each)})` }))}
          onChange={({ currentTarget }) => setChosen(currentTarget.value)}
        />
      )}
      <div className={classes.sideTitles}>
        {isAlone ? (
          <span className="truncate">{titles[0]}</span>
        ) : isInline ? (
          <span className="truncate">
            {[before !== undefined && `− ${titles[0]}`, after !== undefined && `+ ${titles[1]}`]
              .filter(Boolean)
              .join('\u2003')}
          </span>
        ) : (
          titles.map((title) => (
            <span key={title} className="truncate">
              {title}
            </span>
          ))
        )}
      </div>
      <div style={{ flex: 1, minHeight: 0 }}>
        {isAlone && (
          <CodeEditor
            key={path}
            readOnly
            path={`compared/${path}`}
            label={titles[0]}
            language={languageOf(path)}
            value={before ?? ''}
          />
        )}
        {file && !isAlone && width > 0 && (
          <CodeDiff
            label={label}
            language={languageOf(path)}
            inline={isInline}
            before={before ?? ''}
            after={after ?? ''}
            line={place?.path === path ? place.line : undefined}
          />
        )}
      </div>
    </div>
  );
}
