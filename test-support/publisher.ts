import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, onTestFinished, vi } from 'vitest';
import { openLink } from '../electron/brokers/link';
import { resolveBroker } from '../electron/brokers/resolve';
import type { RetryPolicy } from '../electron/brokers/retry';
import { applyPlan } from '../electron/publish/apply';
import { preparePlan, type Prepared } from '../electron/publish/prepare';
import { pull } from '../electron/publish/pull';
import { prepareRollback } from '../electron/publish/rollback';
import { syncStatusOf } from '../electron/publish/sync-status';
import { targetOf } from '../electron/publish/target';
import { createRuntime, type Runtime } from '../electron/runtime/runtime';
import { storeIn } from '../electron/workspace/environment';
import { openWorkspace } from '../electron/workspace/store';
import type { Connection } from '../shared/broker/connection';
import { statesOf } from '../shared/publish/compare';
import type { PullRequest } from '../shared/publish/pull';
import { stepKeys } from '../shared/publish/step';
import { temporaryFolder, temporaryWorkspace } from './folders';
import { writeFiles } from './write-files';

interface Options {
  retryPolicy?: RetryPolicy;
  maps?: Connection['maps'];
  environment?: string;
  /** One that several workspaces share. */
  runtime?: Runtime;
}

/** Gives the running test a user folder of its own. */
export function useOwnHome() {
  const home = temporaryFolder();
  vi.stubEnv('SLUICE_HOME', home);
  onTestFinished(() => void vi.unstubAllEnvs());
  return home;
}

/** Connects as `--broker` does, but hardly pauses before a retry. */
export async function linkTo(
  address: string,
  { retryPolicy = { timeout: 30_000, attempts: 3, initialDelay: 1 }, maps }: Options = {},
) {
  const home = useOwnHome();
  const connection = { ...resolveBroker(address), ...(maps && { maps }) };
  const link = await openLink(connection, {
    via: 'command line',
    retryPolicy,
    onAuditFailure(message) {
      throw new Error(message);
    },
  });
  onTestFinished(() => link.broker.close());
  return { ...link, link, connection, auditLog: () => readFileSync(join(home, 'audit/audit.log'), 'utf8') };
}

/** One worker for all the tests of a file, since starting one costs more than most of them. */
export function sharedRuntime() {
  const runtime = createRuntime();
  afterAll(() => runtime.stop());
  return runtime;
}

/** A workspace with these files, linked to a broker. */
export const publisher = (files: Record<string, unknown>, address: string, options?: Options) =>
  publisherAt(temporaryWorkspace(files), address, options);

export async function publisherAt(folder: string, address: string, options: Options = {}) {
  const store = storeIn(openWorkspace(folder), options.environment);
  const runtime = options.runtime ?? createRuntime();
  if (!options.runtime) onTestFinished(() => runtime.stop());
  const { link, connection, auditLog } = await linkTo(address, options);
  const target = { ...targetOf(store, runtime, connection), link };
  const apply = (prepared: Prepared, keys = stepKeys(prepared.plan.steps)) =>
    applyPlan(target, prepared, new Set(keys), () => undefined);
  const plan = async () => (await preparePlan(target)).plan;

  return {
    target,
    auditLog,
    apply,
    plan,
    /** Such as `create schema/gps`. */
    steps: async () => (await plan()).steps.map(({ action, kind, id }) => `${action} ${kind}/${id}`),
    /** Every step, deletions and conflicts too, unless keys are given. */
    publish: async (keys?: string[]) => apply(await preparePlan(target), keys),
    rollBack: async () => apply(await prepareRollback(target)),
    pull: (request: PullRequest = {}) => pull(target, request),
    async states() {
      const found = await syncStatusOf(target);
      return statesOf(found);
    },
    /** Null deletes a file or folder. */
    async write(changes: Record<string, unknown>) {
      for (const [path, content] of Object.entries(changes)) {
        if (content === null) rmSync(join(folder, path), { recursive: true });
        else writeFiles(folder, { [path]: content });
      }
      await store.refresh();
    },
    read: (path: string) => JSON.parse(readFileSync(join(folder, path), 'utf8')),
  };
}
