import type { OutlineRow } from '../../outline';
import type { Files } from '../../source';

export interface ProtoText {
  /** By the names that they had when the descriptor was made. */
  files: Files;
  main: string;
  /** Whether protoc makes the same descriptor from them. */
  isExact: boolean;
}

/** What the editor shows of a Protobuf schema that compiles. */
export interface ProtobufDescription {
  /** Each message type, by the shortest name that means only it. */
  messageTypes: string[];
  /** The one that the schema's settings mean, if any. */
  picked?: string;
  outline: OutlineRow[];
}
