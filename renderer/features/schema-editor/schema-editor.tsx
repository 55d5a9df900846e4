import { useEffect, useState, type ReactNode } from 'react';
import { describeFormat, usesJsonSchema } from '../../../shared/schema/formats';
import type { SchemaDraft } from '../../../shared/workspace/draft';
import { useDraft } from '../../workspace/store';
import { DefinitionFile } from './definition-file';
import { FieldsEditor } from './fields/fields-editor';
import { Outline, VersionOutline } from './fields/outline';
import { showFields, useShowsFields } from './fields/store';
import { FileActions } from './file-actions';
import { readableFiles, useProtobuf } from './protobuf';
import { noteOpened } from './side/baseline';
import { BrokerTags } from './side/brokers';
import { ChangeTag, Comparison, useChanges } from './side/changes';
import { SidePanel, type SideTab } from './side/side-panel';
import { useTrafficChoice } from './side/traffic-choice';
import { SourceFrame } from './source/source-frame';

function Editor({ draft }: { draft: SchemaDraft }): ReactNode {
  const showsFields = useShowsFields(draft);
  const [pickedTab, setTab] = useState<SideTab>();
  const tab = pickedTab ?? (showsFields ? 'Live' : 'Samples');
  useEffect(() => useTrafficChoice.subscribe(() => setTab('Live')), []);
  useEffect(() => noteOpened(draft), [draft]);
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
      aside={<SidePanel draft={draft} changes={changes} tab={tab} onTab={setTab} />}
      fileActions={(name) => <FileActions draft={draft} name={name} />}
      form={{
        title: 'Fields',
        isShown: showsFields,
        show: (isShown) => showFields(draft, isShown),
        view: usesJsonSchema(describeFormat(draft.source)) ? (
          <FieldsEditor draft={draft} />
        ) : (
          <Outline draftKey={draft.key} source={draft.source} protobuf={protobuf}>
            Only a JSON Schema can be edited here. Pick a field to edit it in the text.
          </Outline>
        ),
      }}
      outline={(version) => <VersionOutline draft={draft} version={version} />}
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
