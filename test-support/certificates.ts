import { forHosts, makeCertificate } from '../electron/network/certificate';

interface Request {
  /** Its common name. */
  name?: string;
  hosts?: string[];
  /** Until it expires. Below zero, it has. */
  days?: number;
}

/** Certificates as PEM, made with no outside tool. What it issues serves both a server and a client. */
export function createAuthority(name = 'Test CA') {
  const own = makeCertificate(name, 3650, [{ name: 'basicConstraints', cA: true }]);
  return {
    ...own,
    issue: ({ name = 'localhost', hosts = ['localhost', '127.0.0.1'], days = 365 }: Request = {}) =>
      makeCertificate(name, days, [forHosts(hosts)], own),
  };
}
