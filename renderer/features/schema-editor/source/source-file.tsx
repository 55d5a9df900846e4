import { useMemo, type ReactNode } from 'react';
import { parseJson } from '../../../../shared/json/parse';
import { isError } from '../../../../shared/problem';
import type { SourceDraft } from '../../../../shared/workspace/draft';
import { CodeEditor } from '../../../code-editor/code-editor';
import type { CodeEditorProps, EditorMarker } from '../../../code-editor/props';
import { useReveal } from '../../../frame/layout';
import { edit } from '../../../workspace/history';
import { useDraftProblems } from '../../problems';
import { languageOf } from './language';

interface Props extends Pick<CodeEditorProps, 'jsonSchema' | 'declarations' | 'faults'> {
  draft: SourceDraft;
  /** Inside the draft's folder. */
  name: string;
}

/** One file of a schema or script, with its problems underlined. */
export function SourceFile({ draft, name, faults, ...help }: Props): ReactNode {
  const path = `${draft.key}/${name}`;
  const text = draft.files[path] ?? '';
  const language = languageOf(name);
  const problems = useDraftProblems(draft.key);
  const reveal = useReveal(draft.key);
  const marks = useMemo((): EditorMarker[] => {
    // A syntax error shows at once. The checks that compile follow a moment later.
    const fault = language === 'json' ? parseJson(text).fault : undefined;
    if (fault) return [{ ...fault, severity: 'error', message: `This is not JSON: ${fault.message}.` }];
    const own = problems.filter(({ file }) => file === path);
    // What fails while a script loads is a problem already.
    const thrown = (faults ?? []).filter(
      ({ line }) => !own.some((each) => isError(each) && each.line === line),
    );
    return [...own, ...thrown.map((each) => ({ ...each, severity: 'error' as const }))];
  }, [language, text, problems, path, faults]);
  return (
    <CodeEditor
      path={path}
      language={language}
      label={name}
      value={text}
      marks={marks}
      faults={faults}
      {...help}
      reveal={(reveal?.file ?? path) === path ? reveal : undefined}
      onChange={(typed) => edit([{ path, text: typed }], { label: 'typing', coalesce: path })}
    />
  );
}
