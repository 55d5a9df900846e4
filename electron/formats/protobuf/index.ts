import { asString } from '../../../shared/json/value';
import { messagesOf, pickMessage, shortNameOf } from '../../../shared/schema/formats/protobuf/messages';
import type { FormatRuntime } from '../runtime';
import { compare } from './compare';
import { compile } from './compile';
import { descriptorOf } from './protoc';
import { samples, topicSample } from './sample';

export const runtime: FormatRuntime = {
  compile,
  payloadSchema: async (source) => (await import('./json-schema')).payloadSchema(source),
  samples,
  topicSample,
  compare,
  async definition(source) {
    const bytes = await descriptorOf(source);
    const messages = messagesOf(bytes);
    const picked = pickMessage(messages, asString(source.settings.messageType));
    return { bytes, messageType: shortNameOf(messages, picked) };
  },
};
