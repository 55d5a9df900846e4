import { realpathSync } from 'node:fs';
import type { MappingChange, MappingFile } from '../../shared/api/tracing';
import { checkTracingFile } from '../../shared/check/tracing';
import { inFile } from '../../shared/check/report';
import { Failure } from '../../shared/failure';
import { describeFault } from '../../shared/json/parse';
import { listOf, quote } from '../../shared/text/wording';
import { readTracingFile, type TracingFile } from '../../shared/tracing/files';
import { changeMapping, mappingsOf } from '../../shared/tracing/mappings';
import { decodeText } from '../files/decode';
import { changedMeanwhile } from '../files/failure';
import { readBytes } from '../files/read';
import { replaceIfUnchanged } from '../files/write';
import { xmlBytes } from '../files/xml-bytes';

/** Edits a Kafka or Kinesis extension's config.xml where it lies, so that its passwords go nowhere else. */

function read(bytes: Buffer, path: string): TracingFile & { role: MappingFile['role'] } {
  const file = readTracingFile(decodeText(bytes, path));
  if (file.fault) throw new Failure(`Cannot read ${path} as XML: ${describeFault(file.fault)}.`);
  if (file.role === 'kafka' || file.role === 'kinesis') return { ...file, role: file.role };
  throw new Failure(
    `${path} is not the config.xml of the Kafka or Kinesis extension: its root is <${file.root.name}>.`,
  );
}

/** Makes all the changes or none, and lists what the file then has. With no changes, it only reads. */
export async function changeMappingFile(
  path: string,
  changes: readonly MappingChange[],
): Promise<MappingFile> {
  const old = readBytes(path);
  let [bytes, file] = [old, read(old, path)];
  for (const { id, line, to } of changes) {
    const all = mappingsOf(file);
    const named = all.filter((mapping) => mapping.id === id && (line === undefined || mapping.line === line));
    const [mapping] = named;
    if (!mapping) {
      const known = listOf(all.slice(0, 10).map((each) => quote(each.id)));
      throw new Failure(
        `${path} has no mapping ${quote(id)}${line ? ` on line ${line}` : ''}. It has ${known || 'none'}.`,
      );
    }
    if (named.length > 1)
      throw new Failure(
        `${quote(id)} is on lines ${listOf(named.map((each) => String(each.line)))} of ${path}. Give each its own id.`,
      );
    bytes = xmlBytes(changeMapping(file.text, mapping, to), bytes);
    file = read(bytes, path);
  }
  // Through a link, and with the same mode: such a file is often readable by its owner alone.
  if (!bytes.equals(old) && !(await replaceIfUnchanged(realpathSync(path), old, bytes, path)))
    throw changedMeanwhile(path);
  return { role: file.role, mappings: mappingsOf(file), problems: inFile(path, checkTracingFile(file)) };
}
