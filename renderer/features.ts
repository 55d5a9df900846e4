import { auditFeature } from './features/audit';
import { brokersFeature } from './features/brokers';
import { clientsFeature } from './features/clients';
import { designerFeature } from './features/designer';
import { discoverFeature } from './features/discover';
import { environmentsFeature } from './features/environments';
import { exchangeFeature } from './features/exchange';
import { explorerFeature } from './features/explorer';
import { helpFeature } from './features/help';
import { overviewFeature } from './features/overview';
import { paletteFeature } from './features/palette';
import { problemsFeature } from './features/problems';
import { publishFeature } from './features/publish';
import { replayFeature } from './features/replay';
import { runFeature } from './features/run';
import { sandboxFeature } from './features/sandbox';
import { schemaFeature } from './features/schema-editor';
import { scriptFeature } from './features/script-editor';
import { settingsFeature } from './features/settings';
import { sparkplugFeature } from './features/sparkplug';
import { testsFeature } from './features/tests';
import { tracingFeature } from './features/tracing';
import { trafficFeature } from './features/traffic';
import { workspaceFeature } from './features/workspace';
import type { Feature } from './frame/feature';
import { frameFeature } from './frame/frame-feature';

/** Everything that the window shows. Panels, menu items and status items appear in this order. */
export const features: readonly Feature[] = [
  workspaceFeature,
  discoverFeature,
  explorerFeature,
  helpFeature,
  paletteFeature,
  overviewFeature,
  designerFeature,
  frameFeature,
  schemaFeature,
  scriptFeature,
  exchangeFeature,
  problemsFeature,
  runFeature,
  testsFeature,
  replayFeature,
  sparkplugFeature,
  brokersFeature,
  environmentsFeature,
  settingsFeature,
  publishFeature,
  trafficFeature,
  sandboxFeature,
  clientsFeature,
  tracingFeature,
  auditFeature,
];
