import { bytesIn, type Definition } from '../../../shared/broker-bodies/definition';
import { asString } from '../../../shared/json/value';
import { messagesOf, pickMessage, shortNameOf } from '../../../shared/schema/protobuf/messages';
import { toUtf8 } from '../../../shared/text/bytes';
import { formatOf, mainFileOf, mainTextOf, type Source } from '../../../shared/workspace/source';

/** What is published for a schema. Rejects with a Failure if the source does not compile. */
export function definitionOf(source: Source): Definition {
  if (formatOf(source) !== 'protobuf') return { bytes: toUtf8(mainTextOf(source)) };
  const bytes = bytesIn(mainTextOf(source), mainFileOf(source));
  const messages = messagesOf(bytes);
  return {
    bytes,
    messageType: shortNameOf(messages, pickMessage(messages, asString(source.settings.messageType))),
  };
}
