import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Failure } from '../../shared/failure';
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

/** The bundled compiler, and the folder with the well-known types. */
export function findProtoc(): { binary: string; include: string } {
  const name = protocBinaryFor(process.platform, process.arch);
  const binary = name && join(protocFolder(), 'bin', name);
  if (binary && existsSync(binary)) return { binary, include: join(protocFolder(), 'include') };
  throw new Failure(
    `This install has no protoc for ${process.platform} on ${process.arch}. Import a descriptor set (.desc) instead.`,
  );
}
