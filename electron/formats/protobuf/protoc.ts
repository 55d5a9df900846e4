import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { Failure } from '../../../shared/failure';
import { mainFileOf, type Source } from '../../../shared/schema/source';
import { quote, sentence } from '../../../shared/text/wording';
import { isBinaryFile } from '../../../shared/workspace/files';
import { findProtoc } from '../../install/protoc-path';
import { recentCache } from '../recent-cache';
import { SourceFault, type Finding } from '../source-fault';

const timeLimit = 20_000;

function findingsIn(output: string, names: readonly string[]): Finding[] {
  const findings = output.split(/\r?\n/).flatMap((text): Finding[] => {
    const [, file = '', line, column, message = ''] =
      /^(.+?\.proto)(?::(\d+):(\d+))?: (.*)$/i.exec(text) ?? [];
    if (!names.includes(file) || message.startsWith('warning:')) return [];
    const place = line && { line: Number(line), column: Number(column) };
    return [{ code: 'invalid-schema', file, message: sentence(message), ...place }];
  });
  return findings.slice(0, 50);
}

/** Works in a folder of its own, so an import can reach only these files and the well-known types. */
async function runProtoc(files: [name: string, text: string][]): Promise<Uint8Array> {
  const { binary, include } = findProtoc();
  const names = files.map(([name]) => name);
  const unsafe = names.find((name) => /(^|\/)\.\.?(\/|$)|^\/|[\\:\0]/.test(name));
  if (unsafe !== undefined)
    throw new Failure(`The file name ${quote(unsafe)} leads outside the schema's folder.`);
  const folder = await mkdtemp(join(tmpdir(), 'sluice-protoc-'));
  const [sources, output] = [join(folder, 'in'), join(folder, 'out.desc')];
  try {
    for (const [name, text] of files) {
      await mkdir(dirname(join(sources, name)), { recursive: true });
      await writeFile(join(sources, name), text);
    }
    // With ./ in front, no name can pass for an option.
    const inputs = names.map((name) => `./${name}`);
    const args = ['-I.', ...(include ? [`-I${include}`] : []), '--include_imports', `-o${output}`, ...inputs];
    await promisify(execFile)(binary, args, { cwd: sources, timeout: timeLimit, windowsHide: true }).catch(
      ({ stderr = '', message }: Error & { stderr?: string }) => {
        const [first, ...rest] = findingsIn(stderr, names);
        throw first
          ? new SourceFault([first, ...rest])
          : new Failure(`protoc failed: ${stderr.trim() || message}`);
      },
    );
    return new Uint8Array(await readFile(output));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

const compiled = recentCache<Promise<Uint8Array>>(500);

/** A schema's FileDescriptorSet, with its imports. The main file is compiled last. Rejects with a Failure. */
export async function descriptorOf(source: Source): Promise<Uint8Array> {
  const main = mainFileOf(source);
  if (isBinaryFile(main)) return new Uint8Array(Buffer.from(source.files[main] ?? '', 'base64'));
  const files = Object.entries(source.files)
    .filter(([name]) => /\.proto$/i.test(name))
    .sort(([a], [b]) => Number(a === main) - Number(b === main) || (a < b ? -1 : 1));
  if (files.length === 0)
    throw new Failure('A Protobuf schema needs a .proto file or a descriptor set (.desc).');
  return compiled(JSON.stringify(files), () => runProtoc(files));
}
