import { z } from 'zod';
import { sandboxUser, type SandboxUser } from '../../shared/api/sandbox';
import { Failure } from '../../shared/failure';
import { describeFault, parseJson } from '../../shared/json/parse';
import { quote } from '../../shared/text/wording';
import { readText } from '../files/read';
import { userFile } from '../user/user-file';
import { hashPassword } from './passwords';
import type { Account } from './users';

/** Where the sandbox's users come from: the app's own list, or a file named on the command line. */

const maxUsers = 1000;

const accountsFile = userFile(
  'sandbox-users.json',
  z.object({ users: z.array(sandboxUser.extend({ passwordHash: z.string() })).default([]) }),
);

export const savedAccounts = (): Account[] => accountsFile.read().users;

export const removeAccount = (name: string): Promise<void> =>
  accountsFile.update(({ users }) => ({ users: users.filter(({ username }) => username !== name) }));

/** Without a password, a user keeps the one that it has. */
export async function saveAccount(user: SandboxUser, password: string | undefined): Promise<void> {
  const hash = password ? await hashPassword(password) : undefined;
  await accountsFile.update(({ users }) => {
    const former = users.find(({ username }) => username === user.username);
    const passwordHash = hash ?? former?.passwordHash;
    if (!passwordHash) throw new Failure(`Give ${quote(user.username)} a password.`);
    const account = { ...user, passwordHash };
    return {
      users: former ? users.map((other) => (other === former ? account : other)) : [...users, account],
    };
  });
}

const fileShape = z.object({
  users: z
    .array(sandboxUser.extend({ password: z.string().min(1) }).strict())
    .min(1)
    .max(maxUsers),
});

export async function readAccounts(path: string): Promise<Account[]> {
  const { value, fault } = parseJson(readText(path));
  // The cause could quote a password.
  if (fault)
    throw new Failure(`Cannot read ${path}: ${describeFault({ ...fault, message: 'it is not JSON' })}.`);
  const { data, error } = fileShape.safeParse(value);
  if (error)
    throw new Failure(
      `Cannot read ${path}: at /${error.issues[0]?.path.join('/')}: ${error.issues[0]?.message}.`,
    );
  const names = data.users.map(({ username }) => username);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice !== undefined) throw new Failure(`Cannot read ${path}: the user ${quote(twice)} is there twice.`);
  return Promise.all(
    data.users.map(async ({ password, ...user }) => ({
      ...user,
      passwordHash: await hashPassword(password),
    })),
  );
}
