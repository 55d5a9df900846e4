import { Failure } from '../../../shared/failure';
import { describeFault } from '../../../shared/json/parse';
import { positionAt } from '../../../shared/text/position';
import { readTracingFile, tracingFiles } from '../../../shared/tracing/files';
import { secretsIn } from '../../../shared/tracing/secrets';
import type { FileContent, Importer, ImportFile } from './importer';

/** HiveMQ calls three of these config.xml, so the root element names the draft. */
function read({ text, from, isNamed }: ImportFile): FileContent | undefined {
  const { root, role, fault } = readTracingFile(text);
  const isExpected = isNamed || Object.values(tracingFiles).some((file) => text.includes(`<${file.root}`));
  if (fault && isExpected) throw new Failure(`Cannot read ${from} as XML: ${describeFault(fault)}.`);
  if (root && !role && isNamed)
    throw new Failure(`It is XML with the root <${root.name}>, and not one of HiveMQ's tracing files.`);
  if (!root || !role) return undefined;
  const [secret] = secretsIn(root);
  if (secret)
    throw new Failure(
      `Line ${positionAt(text, secret.start).line} holds a secret in <${secret.name}>, and secrets stay out of workspaces. ` +
        'Put ${ENV:NAME} in its place, or switch tracing in the file where it is, with "sluice tracing mappings".',
    );
  return { items: [{ kind: 'tracing', id: tracingFiles[role].name, from, text }] };
}

export const tracing: Importer = { extensions: ['xml'], recognises: ({ text }) => /^\s*</.test(text), read };
