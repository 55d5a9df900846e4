import { useState, type ReactNode } from 'react';
import { describeFormat } from '../../../shared/schema/formats';
import type { SchemaDraft } from '../../../shared/workspace/draft';
import { useDraft } from '../../workspace/store';
import { DefinitionFile } from './definition-file';
import { FileActions } from './file-actions';
import { readableFiles, useProtobuf } from './protobuf';
import { BrokerTags } from './side/brokers';
import { ChangeTag, Comparison, useChanges } from './side/changes';
import { SidePanel, type SideTab } from './side/side-panel';
import { SourceFrame } from './source/source-frame';

function Editor({ draft }: { draft: SchemaDraft }): ReactNode {
  const [tab, setTab] = useState<SideTab>('Samples');
  const protobuf = useProtobuf(draft.source);
  const changes = useChanges(draft);
  return (
    <SourceFrame
      draft={draft}
      summary={
        <>
          <b>{describeFormat(draft.source).title}</b>
          <BrokerTags source={draft.source} />
          <ChangeTag changes={changes} onClick={() => setTab('Changes')} />
        </>
      }
      aside={<SidePanel draft={draft} protobuf={protobuf} changes={changes} tab={tab} onTab={setTab} />}
      fileActions={(name) => <FileActions draft={draft} name={name} />}
      readable={readableFiles}
      explain={(before, after) => <Comparison old={before.source} next={after.source} />}
    >
      {(name) => <DefinitionFile draft={draft} name={name} protobuf={protobuf} />}
    </SourceFrame>
  );
}

export function SchemaEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  return draft?.kind === 'schema' && <Editor key={draftKey} draft={draft} />;
}
