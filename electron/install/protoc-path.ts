import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { Failure } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { appRoot } from './paths';
import { protocBinaryFor } from './protoc-binaries';

/** A packaged app has it beside its archive, since a program cannot be started from inside one. */
function protocFolder(): string {
  const beside = join(appRoot, '..', 'protoc');
  if (existsSync(join(beside, 'bin'))) return beside;
  const packages = createRequire(join(appRoot, 'package.json')).resolve.paths('protoc') ?? [];
  return (
    packages.map((folder) => join(folder, 'protoc')).find((folder) => existsSync(folder)) ?? dirname(appRoot)
  );
}

/** The compiler that the user chose in place of the bundled one. */
function chosenProtoc(): { binary: string } | undefined {
  const path = process.env.SLUICE_PROTOC;
  if (!path) return undefined;
  const binary = resolve(path);
  if (existsSync(binary) && statSync(binary).isFile()) return { binary };
  throw new Failure(
    `SLUICE_PROTOC names ${quote(path)}, which is not a file. Give the path of a protoc, or unset it to use Sluice's own.`,
  );
}

/** The compiler, and the folder with the well-known types. An installed protoc finds its own. */
export function findProtoc(): { binary: string; include?: string } {
  const chosen = chosenProtoc();
  if (chosen) return chosen;
  const name = protocBinaryFor(process.platform, process.arch);
  const binary = name && join(protocFolder(), 'bin', name);
  if (binary && existsSync(binary)) return { binary, include: join(protocFolder(), 'include') };
  throw new Failure(
    `This install has no protoc for ${process.platform} on ${process.arch}. Set SLUICE_PROTOC to the path of one, or import a descriptor set (.desc) instead.`,
  );
}
