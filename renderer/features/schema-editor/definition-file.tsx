import { useMemo, type ReactNode } from 'react';
import { describeFormat, isKnownFormat } from '../../../shared/schema/formats';
import { draftOfUri } from '../../../shared/schema/json-schema/drafts';
import type { ProtobufDescription } from '../../../shared/schema/formats/protobuf/description';
import { formatOf, mainTextOf, metaFile } from '../../../shared/schema/source';
import type { SchemaDraft } from '../../../shared/workspace/draft';
import { isBinaryFile } from '../../../shared/workspace/files';
import { draftsOf } from '../../../shared/workspace/workspace';
import { Banner } from '../../ui/banner';
import { currentWorkspace } from '../../workspace/store';
import { OptionsForm } from './options-form';
import { DescriptorFile, ProtobufSettings } from './protobuf';
import { SourceFile } from './source/source-file';

/** The keywords of the schema's language, and for JSON Schema those of the draft that it declares. */
function useKeywords({ id, source }: SchemaDraft): object | undefined {
  const { language, keywords } = describeFormat(source);
  // Completion is needed most while the text does not parse.
  const uri = /"\$schema"\s*:\s*"([^"\n]*)"/.exec(mainTextOf(source))?.[1];
  const declared = uri && draftOfUri(uri) ? uri : undefined;
  return useMemo(() => {
    const others = draftsOf(currentWorkspace(), 'schema').filter(
      (other) => other.id !== id && describeFormat(other.source).language === language,
    );
    return keywords?.(
      declared,
      others.map((other) => other.id),
    );
  }, [language, keywords, declared, id]);
}

/** One file of a schema, under the form that its format has. */
export function DefinitionFile({
  draft,
  name,
  protobuf,
}: {
  draft: SchemaDraft;
  name: string;
  protobuf?: ProtobufDescription;
}): ReactNode {
  const keywords = useKeywords(draft);
  const format = formatOf(draft.source);
  if (name === metaFile) return <SourceFile draft={draft} name={name} />;
  return (
    <>
      {!isKnownFormat(format) && (
        <Banner tone="accent">
          Sluice does not know the format {format}. It keeps the schema as it is, and MAPS gets it unchanged.
        </Banner>
      )}
      <ProtobufSettings draft={draft} description={protobuf} />
      <OptionsForm draft={draft} name={name} />
      {isBinaryFile(name) ? (
        <DescriptorFile draft={draft} name={name} />
      ) : (
        <SourceFile draft={draft} name={name} jsonSchema={keywords} />
      )}
    </>
  );
}
