import { createHash } from 'node:crypto';
import type { SandboxUser } from '../../shared/api/sandbox';
import { FilterIndex } from '../../shared/mqtt/filter-index';
import { splitShared } from '../../shared/mqtt/shared-filter';
import { isPassword } from './passwords';

/** What a client may do. */
export interface Permissions {
  mayPublish(topic: string): boolean;
  maySubscribe(filter: string): boolean;
  /** Whether it is the rule for anonymous clients that forbids a filter, and not a user's rights. */
  isDenied?(filter: string): boolean;
}

export interface Account extends SandboxUser {
  passwordHash: string;
}

const everything: Permissions = { mayPublish: () => true, maySubscribe: () => true };

/** Whether every topic that `inner` matches is matched by `outer` too. */
export function covers(outer: string, inner: string): boolean {
  if (/^[+#]/.test(outer) && inner.startsWith('$')) return false;
  const [allowed, wanted] = [outer.split('/'), inner.split('/')];
  for (const [index, level] of allowed.entries()) {
    if (level === '#') return true;
    const other = wanted[index];
    if (other === undefined || other === '#' || (level !== '+' && level !== other)) return false;
  }
  return allowed.length === wanted.length;
}

/** For an anonymous client. A wider filter, such as `#`, is still granted: test suites subscribe to that too. */
export function withDenied(grant: Permissions, denied: readonly string[]): Permissions {
  const isDenied = (filter: string): boolean =>
    denied.some((each) => covers(each, splitShared(filter).topicFilter));
  return { ...grant, isDenied, maySubscribe: (filter) => !isDenied(filter) && grant.maySubscribe(filter) };
}

function grantOf({ username, publish, subscribe }: Account, clientId: string): Permissions {
  const values: Record<string, string> = { '${clientId}': clientId, '${username}': username };
  // A client must not widen its own rights by the id that it picks.
  const fill = (filters: string[]): string[] =>
    filters
      .filter(
        (filter) =>
          !Object.entries(values).some(([name, value]) => filter.includes(name) && /[+#/]|^\$/.test(value)),
      )
      .map((filter) => filter.replace(/\$\{\w+\}/g, (name) => values[name] ?? name));
  const topics = new FilterIndex<true>();
  for (const filter of fill(publish)) topics.add(filter, true);
  const filters = fill(subscribe);
  return {
    mayPublish: (topic) => topics.match(topic).length > 0,
    maySubscribe: (filter) => filters.some((allowed) => covers(allowed, splitShared(filter).topicFilter)),
  };
}

const digest = (password: Uint8Array | string): string => createHash('sha256').update(password).digest('hex');

/** With no accounts, anyone may do anything. With any, a client must log in, and has only its user's rights. */
export class Users {
  private accounts = new Map<string, Account>();
  /** scrypt is slow on purpose, and a fleet of test devices shares one password. */
  private readonly checks = new WeakMap<Account, Map<string, Promise<boolean>>>();

  /** The app's own clients log in with `ownPassword`, under any name, and may do anything. */
  constructor(private readonly ownPassword?: string) {}

  /** Clients that are connected keep the rights that they have. */
  set(accounts: readonly Account[]): void {
    this.accounts = new Map(accounts.map((account) => [account.username, account]));
  }

  async logIn(
    clientId: string,
    username?: string,
    password: Uint8Array = new Uint8Array(),
  ): Promise<Permissions | undefined> {
    if (this.accounts.size === 0) return everything;
    const key = digest(password);
    if (this.ownPassword && key === digest(this.ownPassword)) return everything;
    const account = username === undefined ? undefined : this.accounts.get(username);
    if (!account) return undefined;
    const checks = this.checks.get(account) ?? new Map<string, Promise<boolean>>();
    const check = checks.get(key) ?? isPassword(password, account.passwordHash);
    this.checks.set(account, checks.set(key, check));
    if (await check) return grantOf(account, clientId);
    checks.delete(key);
    return undefined;
  }
}
