import { Button, Checkbox, NativeSelect } from '@mantine/core';
import { skipToken } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { allowsUnknownFields } from '../../../shared/dialects/data-hub/bodies';
import { asString } from '../../../shared/json/value';
import { describeFormat } from '../../../shared/schema/formats';
import type { ProtobufDescription, ProtoText } from '../../../shared/schema/formats/protobuf/description';
import { mainFileOf, mainTextOf, type Files, type Source } from '../../../shared/schema/source';
import type { SchemaDraft } from '../../../shared/workspace/draft';
import { isBinaryFile } from '../../../shared/workspace/files';
import { replaceSource } from '../../../shared/workspace/schema-edits';
import { CodeEditor } from '../../code-editor/code-editor';
import { identityOf } from '../../host/identity';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { Banner } from '../../ui/banner';
import { Empty } from '../../ui/empty';
import { edit } from '../../workspace/history';
import { changeSetting } from './source/actions';
import classes from './source/source.module.css';

/** While the text does not compile, the last description that did stays. */
export function useProtobuf(source: Source): ProtobufDescription | undefined {
  const { data } = useLatestQuery(
    {
      queryKey: ['schemas', 'describeProtobuf', identityOf(source)],
      queryFn: describeFormat(source).isCompiled ? () => api.schemas.describeProtobuf({ source }) : skipToken,
    },
    200,
  );
  const [last, setLast] = useState<ProtobufDescription>();
  if (data && data !== last) setLast(data);
  return last;
}

/** A version's files for a diff: a descriptor as .proto text. */
export async function readableFiles(source: Source): Promise<Files> {
  if (!isBinaryFile(mainFileOf(source))) return source.files;
  return api.schemas.protoText({ descriptor: mainTextOf(source) }).then(
    ({ files }) => files,
    () => source.files,
  );
}

export function ProtobufSettings({
  draft,
  description,
}: {
  draft: SchemaDraft;
  description?: ProtobufDescription;
}): ReactNode {
  if (!describeFormat(draft.source).isCompiled) return null;
  const value = description?.picked ?? asString(draft.source.settings.messageType);
  const names = [...new Set([...(description?.messageTypes ?? []), value])];
  return (
    <div className={classes.bar}>
      <label htmlFor="message-type">Message type</label>
      <NativeSelect
        id="message-type"
        miw={140}
        value={value}
        error={description !== undefined && description.picked === undefined}
        data={names.map((name) => ({ value: name, label: name || 'Pick one' }))}
        onChange={(event) => changeSetting(draft, ['messageType'], event.currentTarget.value)}
      />
      <Checkbox
        ml="xs"
        label="Allow unknown fields"
        checked={allowsUnknownFields(draft.source)}
        onChange={(event) => changeSetting(draft, ['allowUnknownFields'], event.currentTarget.checked)}
      />
    </div>
  );
}

function editAsText(draft: SchemaDraft, { files, main }: ProtoText): void {
  const settings = { ...draft.source.settings, main: Object.keys(files).length > 1 ? main : undefined };
  edit(replaceSource(draft, { settings, files }), { label: 'edit as .proto' });
}

/** A compiled descriptor, as brokers hand it back, shown as the text that makes it. */
export function DescriptorFile({ draft, name }: { draft: SchemaDraft; name: string }): ReactNode {
  const descriptor = draft.source.files[name] ?? '';
  const { data: text, error } = useLatestQuery({
    queryKey: ['schemas', 'protoText', identityOf(draft.source.files), name],
    queryFn: () => api.schemas.protoText({ descriptor }),
  });
  if (!text) return error && <Empty title="This descriptor cannot be shown">{error.message}</Empty>;
  const files = Object.entries(text.files).reverse();
  return (
    <>
      <Banner
        tone={text.isExact ? 'accent' : 'warn'}
        actions={
          <Button variant="default" onClick={() => editAsText(draft, text)}>
            Edit as .proto
          </Button>
        }
      >
        {text.isExact
          ? 'This is a compiled descriptor. The text below compiles back to it.'
          : 'This is a compiled descriptor. The text below does not compile back to exactly the same.'}
      </Banner>
      <CodeEditor
        readOnly
        path={`${draft.key}/${name}`}
        language="proto"
        label={name}
        value={files
          .map(([file, content]) => (files.length > 1 ? `// ${file}\n${content}` : content))
          .join('\n')}
      />
    </>
  );
}
