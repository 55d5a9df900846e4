import type { Definition } from '../../shared/dialects/definition';
import { Failure } from '../../shared/failure';
import { describeFault, parseJson } from '../../shared/json/parse';
import { asString } from '../../shared/json/value';
import { bundleText } from '../../shared/schema/bundle';
import { describeFormat } from '../../shared/schema/formats';
import { messagesOf, pickMessage, shortNameOf } from '../../shared/schema/protobuf/messages';
import { mainTextOf, type Source } from '../../shared/schema/source';
import { toUtf8 } from '../../shared/text/bytes';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { descriptorOf } from '../formats/protobuf/protoc';

/** What is published for a schema. Rejects with a Failure if the source cannot be turned into that. */
export async function definitionOf(source: Source, workspace: Workspace): Promise<Definition> {
  const { language } = describeFormat(source);
  if (language === 'protobuf') {
    const bytes = await descriptorOf(source);
    const messages = messagesOf(bytes);
    return {
      bytes,
      messageType: shortNameOf(messages, pickMessage(messages, asString(source.settings.messageType))),
    };
  }
  const { fault } = parseJson(mainTextOf(source));
  if (fault) throw new Failure(`It is not JSON: ${describeFault(fault)}.`);
  const text =
    language === 'json-schema' ? bundleText(source, policySetOf(workspace).schemas) : mainTextOf(source);
  return { bytes: toUtf8(text) };
}
