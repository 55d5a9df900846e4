import { createServer } from 'node:net';
import type { SandboxAddresses, SandboxLogLine, SandboxSettings } from '../../shared/api/sandbox';
import { listenOnLoopback, loopback } from '../network/listen';
import { serveThread } from '../runtime/thread';
import { createEnforcer } from './enforcer';
import { createLog } from './log';
import { Client } from './mqtt/client';
import { Router } from './mqtt/router';
import { createAccess, type Login } from './rest/access';
import { Hub } from './rest/hub';
import { routesOf } from './rest/routes';
import { createRestServer } from './rest/server';

/** The sandbox's worker. Both servers and the engine share its thread, so a message never crosses one. */

export interface SandboxOptions extends SandboxSettings {
  /** Without it, the REST API is open. */
  login?: Login;
}

export interface SandboxNotices {
  log(lines: SandboxLogLine[]): void;
}

const jobs = {
  async listen({ mqttPort, restPort, flavor, login }: SandboxOptions): Promise<SandboxAddresses> {
    const hub = new Hub();
    const router = new Router();
    const log = createLog((lines) => void notices.log(lines));
    const { enforce, statesOf } = createEnforcer(() => hub.policySet(), log);
    const access = createAccess(flavor, login);
    const routes = routesOf({
      hub,
      flavor,
      access,
      statesOf: (clientId) => (router.isConnected(clientId) ? statesOf(clientId) : undefined),
    });
    const mqtt = createServer((socket) => new Client(socket, router, enforce));
    const rest = createRestServer(routes, flavor, access);
    return {
      mqtt: `mqtt://${loopback}:${await listenOnLoopback(mqtt, mqttPort, "the sandbox's MQTT broker")}`,
      rest: `http://${loopback}:${await listenOnLoopback(rest, restPort, "the sandbox's REST API")}`,
    };
  },
};

export type SandboxJobs = typeof jobs;

const notices = serveThread<SandboxNotices>(jobs);
