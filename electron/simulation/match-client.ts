import { Failure } from '../../shared/failure';
import { readClientRegex } from '../../shared/policy/client-regex';
import { guarded, watched } from '../workers/watchdog';

export function matchClientId(pattern: string, clientId: string): boolean {
  const { regex, fault } = readClientRegex(pattern);
  if (!regex) throw new Failure(`The pattern is not valid: ${fault}.`);
  return guarded(() => watched(pattern, regex).test(clientId));
}
