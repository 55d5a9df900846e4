import { ActionIcon, TextInput, type TextInputProps } from '@mantine/core';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { toPointer } from '../../../shared/json/pointer';
import { isError, type Problem } from '../../../shared/problem';
import type { TracingDraft } from '../../../shared/workspace/draft';
import { textOfFile } from '../../../shared/workspace/workspace';
import { removeElement, setValue } from '../../../shared/xml/edit';
import { elementAt, type XmlPath } from '../../../shared/xml/parse';
import { attempt } from '../../ui/notify';
import { edit } from '../../workspace/history';
import { currentWorkspace } from '../../workspace/store';
import { ProblemNotes } from '../designer';
import { useDraftProblems } from '../problems';

/** The controls of the tracing forms. Each is an edit of the file's text. */

export function change(
  key: string,
  label: string,
  rewrite: (text: string) => string,
  coalesce?: string,
): void {
  attempt(() =>
    edit([{ path: key, text: rewrite(textOfFile(currentWorkspace(), key) ?? '') }], { label, coalesce }),
  );
}

export const useProblemsAt = ({ key }: TracingDraft, path: XmlPath): Problem[] =>
  useDraftProblems(key).filter((problem) => problem.path === toPointer(path));

interface Props extends TextInputProps {
  draft: TracingDraft;
  path: XmlPath;
  /** Emptying the field removes the element, so that its default applies. */
  optional?: boolean;
}

export function XmlField({ draft, path, optional, ...input }: Props): ReactNode {
  const problems = useProblemsAt(draft, path);
  const text = elementAt(draft.xml.root, path)?.text ?? '';
  const set = (value: string): void =>
    change(
      draft.key,
      `change ${path.findLast((part) => typeof part === 'string')}`,
      (xml) => (optional && value === '' ? removeElement(xml, path, 1) : setValue(xml, path, value)),
      toPointer(path),
    );
  return (
    <div style={{ minWidth: 0 }}>
      <TextInput
        spellCheck={false}
        inputWrapperOrder={['label', 'input', 'description']}
        // A space at the end may be the start of another word.
        value={text.includes('\n') ? text.trim() : text}
        error={problems.some(isError)}
        onChange={(event) => set(event.currentTarget.value)}
        {...input}
      />
      <ProblemNotes problems={problems} />
    </div>
  );
}

export function RemoveButton({
  draft,
  path,
  name,
  wrappers,
}: {
  draft: TracingDraft;
  path: XmlPath;
  name: string;
  wrappers: number;
}): ReactNode {
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size={30}
      aria-label={`Remove ${name}`}
      onClick={() => change(draft.key, `remove ${name}`, (text) => removeElement(text, path, wrappers))}
    >
      <X />
    </ActionIcon>
  );
}
