import { auditFeature } from './audit/feature';
import { brokersFeature } from './brokers/feature';
import { clientsFeature } from './clients/feature';
import { designerFeature } from './designer/feature';
import { explorerFeature } from './explorer/feature';
import { exchangeFeature } from './exchange/feature';
import type { Feature } from './frame/feature';
import { frameFeature } from './frame/frame-feature';
import { paletteFeature } from './palette/feature';
import { problemsFeature } from './problems/feature';
import { publishFeature } from './publish/feature';
import { sandboxFeature } from './sandbox/feature';
import { schemaFeature } from './schema-editor/feature';
import { scriptFeature } from './script-editor/feature';
import { replayFeature } from './replay/feature';
import { runFeature } from './run/feature';
import { testsFeature } from './tests/feature';
import { topicMapFeature } from './topic-map/feature';
import { tracingFeature } from './tracing/feature';
import { trafficFeature } from './traffic/feature';
import { workspaceFeature } from './workspace/feature';

/** Everything that the window shows. Panels, menu items and status items appear in this order. */
export const features: readonly Feature[] = [
  workspaceFeature,
  explorerFeature,
  paletteFeature,
  topicMapFeature,
  designerFeature,
  frameFeature,
  schemaFeature,
  scriptFeature,
  exchangeFeature,
  problemsFeature,
  runFeature,
  testsFeature,
  replayFeature,
  brokersFeature,
  publishFeature,
  trafficFeature,
  sandboxFeature,
  clientsFeature,
  tracingFeature,
  auditFeature,
];
