import { useMemo, type ReactNode } from 'react';
import { parseJson } from '../../../../shared/json/parse';
import type { SourceDraft } from '../../../../shared/workspace/draft';
import { CodeEditor } from '../../../code-editor/code-editor';
import type { EditorMarker } from '../../../code-editor/props';
import { useReveal } from '../../../frame/layout';
import { edit } from '../../../workspace/history';
import { useDraftProblems } from '../../problems';
import { languageOf } from './language';

interface Props {
  draft: SourceDraft;
  /** Inside the draft's folder. */
  name: string;
  jsonSchema?: object;
}

/** One file of a schema or script, with its problems underlined. */
export function SourceFile({ draft, name, jsonSchema }: Props): ReactNode {
  const path = `${draft.key}/${name}`;
  const text = draft.files[path] ?? '';
  const language = languageOf(name);
  const problems = useDraftProblems(draft.key);
  const reveal = useReveal(draft.key);
  const marks = useMemo((): EditorMarker[] => {
    // A syntax error shows at once. The checks that compile follow a moment later.
    const fault = language === 'json' ? parseJson(text).fault : undefined;
    if (fault) return [{ ...fault, severity: 'error', message: `This is not JSON: ${fault.message}.` }];
    return problems.filter(({ file }) => file === path);
  }, [language, text, problems, path]);
  return (
    <CodeEditor
      path={path}
      language={language}
      label={name}
      value={text}
      marks={marks}
      jsonSchema={jsonSchema}
      reveal={(reveal?.file ?? path) === path ? reveal : undefined}
      onChange={(typed) => edit([{ path, text: typed }], { label: 'typing', coalesce: path })}
    />
  );
}
