import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

const ec = 'ec -pkeyopt ec_paramgen_curve:P-256';

interface Request {
  /** The name of its issuer. Without one it signs itself. */
  by?: string;
  key?: string;
  extensions?: string[];
}

/** A folder for one test file, in which the system's own openssl and keytool make certificates and stores. */
export function toolFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sluice-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => join(folder, name);
  const read = (name: string) => readFileSync(path(name));
  async function run(line: string) {
    const [command, ...args] = line.split(' ');
    return (await promisify(execFile)(command, args, { cwd: folder })).stdout;
  }

  /** Makes `name.crt` and `name.key`. */
  const issue = (name: string, { by, key = ec, extensions = ['basicConstraints=CA:FALSE'] }: Request = {}) =>
    run(
      [
        `openssl req -x509 -nodes -days 90 -newkey ${key} -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`,
        ...(by ? [`-CA ${by}.crt -CAkey ${by}.key`] : []),
        ...extensions.map((extension) => `-addext ${extension}`),
      ].join(' '),
    );

  return {
    path,
    read,
    run,
    issue,
    authority: (name: string, request?: Request) => issue(name, { ...request, extensions: [] }),
    server: (name: string, request: Request, hosts = 'DNS:localhost,IP:127.0.0.1') =>
      issue(name, { ...request, extensions: ['basicConstraints=CA:FALSE', `subjectAltName=${hosts}`] }),
    write: (name: string, content: string | Buffer) => writeFileSync(path(name), content),
    /** For a Node server. */
    identity: (name: string) => ({ cert: read(`${name}.crt`), key: read(`${name}.key`) }),
    /** For a Mosquitto listener. */
    listener: (name: string) => [`certfile ${path(`${name}.crt`)}`, `keyfile ${path(`${name}.key`)}`],
  };
}
