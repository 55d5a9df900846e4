import { isAddress, type Connection } from '../../shared/broker/connection';
import { secretTable, variableOf, type SecretKind, type Secrets } from '../../shared/broker/secrets';
import { quote } from '../../shared/text/wording';
import { cannotConnect } from './broker-error';
import { defaultRetryPolicy, type RetryPolicy } from './retry';
import { secretsOf, sourcesOf } from './secrets';

/** All that it takes to talk to one broker. It holds secrets, so it never leaves the main process. */
export interface ClientConfig {
  connection: Connection;
  secrets: Secrets;
  retryPolicy: RetryPolicy;
  onLocalAddress?(address: string | undefined): void;
}

export const clientConfigOf = async (
  connection: Connection,
  retryPolicy = defaultRetryPolicy,
): Promise<ClientConfig> => ({
  connection,
  secrets: await secretsOf(connection),
  retryPolicy,
});

/** How to give a secret that is missing or wrong. */
export const whereToGive = ({ name }: Connection, kind: SecretKind): string =>
  isAddress(name)
    ? `Set ${secretTable[kind].variable}.`
    : `Enter it in the connection, or set ${variableOf(name, kind)}.`;

/** For a secret that is stored, and yet could not be had. */
function whyUnreadable(connection: Connection, kind: SecretKind): string {
  const source = sourcesOf(connection)[kind];
  if (source === 'safe-storage')
    return 'Only the desktop app can read the stored one: open that once, and it moves it to the keychain. ';
  return source === 'keyring' || source === 'keychain'
    ? 'The keychain that holds it is locked, or cannot be reached from here. '
    : '';
}

export function requireSecret({ connection, secrets }: ClientConfig, kind: SecretKind): string {
  const secret = secrets[kind];
  if (secret !== undefined) return secret;
  const title = secretTable[kind].title(connection);
  throw cannotConnect(
    `${quote(connection.name)} needs its ${title}.`,
    {
      step: 'login',
      cause: `the ${title} is missing`,
      remedy: whyUnreadable(connection, kind) + whereToGive(connection, kind),
    },
    { needsLogin: true },
  );
}

/** Anything shorter turns up inside words by chance, where stars would give it away. */
const unmistakableLength = 8;

function hide(secret: string, text: string): string {
  const isInWord = (at: number): boolean => /\w/.test(text.charAt(at - 1) + text.charAt(at + secret.length));
  return text.replaceAll(secret, (_, at: number) =>
    secret.length < unmistakableLength && isInWord(at) ? secret : '***',
  );
}

/** For a broker's own words, since a server may repeat what it was sent. */
export function withoutSecrets(text: string, { connection, secrets }: ClientConfig): string {
  const spellings = [secrets.login, secrets.mqttLogin].flatMap((secret) =>
    secret?.trim()
      ? [Buffer.from(`${connection.username ?? ''}:${secret}`).toString('base64'), secret.trim()]
      : [],
  );
  return spellings.reduce((rest, spelling) => hide(spelling, rest), text);
}
