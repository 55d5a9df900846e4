import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import type { Connection } from '../../shared/broker/connection';
import { secretKindsOf, secretTable, variableOf, type Secrets } from '../../shared/broker/secrets';
import { Failure } from '../../shared/failure';

async function askUnseen(question: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  const cancelled = new AbortController();
  terminal.once('close', () => cancelled.abort());
  process.stderr.write(question);
  try {
    return await terminal.question('', { signal: cancelled.signal });
  } catch {
    throw new Failure('Nothing was saved.', 'refused');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}

/** Each from its variable, or else from the person at the terminal. */
export async function askForSecrets(connection: Connection): Promise<Secrets> {
  const secrets: Secrets = {};
  for (const kind of secretKindsOf(connection)) {
    const { title, use } = secretTable[kind];
    const question = `The ${title(connection)}${use(connection) === 'needed' ? '' : ', if it has one'}: `;
    secrets[kind] =
      process.env[variableOf(connection.name, kind)] ||
      (process.stdin.isTTY ? await askUnseen(question) : '');
  }
  return secrets;
}
