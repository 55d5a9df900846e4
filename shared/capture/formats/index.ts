import type { CaptureFormat } from '../format';
import { csv } from './csv';
import { csvWithoutHeader } from './csv-without-header';
import { jsonDocument } from './json-document';
import { jsonLines } from './json-lines';
import { mqttxLog } from './mqttx-log';
import { topicLines } from './topic-lines';

/** The forms in which tools save messages with their topics. The first that recognises a file reads it. */
export const captureFormats: readonly CaptureFormat[] = [
  mqttxLog,
  csv,
  jsonLines,
  csvWithoutHeader,
  topicLines,
  jsonDocument,
];
