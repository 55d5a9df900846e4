import { auditCalls } from './audit';
import { brokersCalls, type BrokersEvents } from './brokers';
import type { Caller, Service } from './call';
import { clientsCalls } from './clients';
import { connectionsCalls, type ConnectionsEvents } from './connections';
import { devicesCalls, type DevicesEvents } from './devices';
import { discoveryCalls } from './discovery';
import { engineCalls } from './engine';
import { messagesCalls } from './messages';
import { publishCalls, type PublishEvents } from './publish';
import { sandboxCalls, type SandboxEvents } from './sandbox';
import { exchangeCalls } from './exchange';
import { schemaCalls } from './schemas';
import { settingsCalls, type SettingsEvents } from './settings';
import { sparkplugCalls } from './sparkplug';
import { systemCalls, type SystemEvents } from './system';
import { tracingCalls } from './tracing';
import { trafficCalls, type TrafficEvents } from './traffic';
import { workspaceCalls, type WorkspaceEvents } from './workspace';

/** All that the window can ask of the main process, by area. */
export const contract = {
  audit: auditCalls,
  brokers: brokersCalls,
  clients: clientsCalls,
  connections: connectionsCalls,
  publish: publishCalls,
  sandbox: sandboxCalls,
  devices: devicesCalls,
  discovery: discoveryCalls,
  engine: engineCalls,
  messages: messagesCalls,
  exchange: exchangeCalls,
  schemas: schemaCalls,
  settings: settingsCalls,
  sparkplug: sparkplugCalls,
  system: systemCalls,
  tracing: tracingCalls,
  traffic: trafficCalls,
  workspace: workspaceCalls,
};

/** All that the main process tells the window unasked, by name. */
export type Events = BrokersEvents &
  ConnectionsEvents &
  PublishEvents &
  SandboxEvents &
  SettingsEvents &
  SystemEvents &
  TrafficEvents &
  DevicesEvents &
  WorkspaceEvents;

type Contract = typeof contract;
export type Services = { [Area in keyof Contract]: Service<Contract[Area]> };
export type Api = { [Area in keyof Contract]: Caller<Contract[Area]> };
export type Emit = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;
