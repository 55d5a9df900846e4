import type { ReactNode } from 'react';
import { useDraft } from '../workspace/store';
import { SourceFile } from './source/source-file';
import { SourceFrame } from './source/source-frame';

export function SchemaEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  if (draft?.kind !== 'schema') return null;
  return (
    <SourceFrame draft={draft} aside={null}>
      {(name) => <SourceFile draft={draft} name={name} />}
    </SourceFrame>
  );
}
