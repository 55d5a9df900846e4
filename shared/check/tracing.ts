import { toPointer } from '../json/pointer';
import type { Problem } from '../problem';
import { positionsIn } from '../text/position';
import { listOf, quote } from '../text/wording';
import { readExtensionSettings } from '../tracing/extension';
import { keyOf, tracingFiles, tracingRoles, type TracingFile } from '../tracing/files';
import { describeMisplaced, mappingsWithElements } from '../tracing/mappings';
import { secretsIn } from '../tracing/secrets';
import { childrenOf, elementAt, type Element } from '../xml/parse';
import { severities, type CheckCode } from './codes';
import { inFile, type Finding } from './report';
import { brokerShape, extensionShape, mappingShape } from './tracing-shapes';
import { checkElement, type ReportAt } from './xml-shape';

function checkExtension(root: Element, report: ReportAt): void {
  checkElement(root, extensionShape, [], report);
  const { exporters, batch } = readExtensionSettings(root);
  const elements = childrenOf(elementAt(root, ['exporters'])).filter(({ name }) =>
    /^(otlp|zipkin)-exporter$/.test(name),
  );
  const ids = new Set<string>();
  for (const [index, { id, path, protocol, endpoint }] of exporters.entries()) {
    const at = (code: CheckCode, field: string, message: string): void =>
      report(code, elementAt(elements[index], [field]) ?? root, [...path, field], message);
    if (id !== '' && ids.has(id)) at('duplicate-id', 'id', `Another exporter has the id ${quote(id)} too.`);
    ids.add(id);
    const [port, meant] = protocol === 'grpc' ? ['4318', 'http/protobuf'] : ['4317', 'grpc'];
    if (new RegExp(`:${port}(/|$)`).test(endpoint))
      at(
        'suspicious-setting',
        'endpoint',
        `Collectors usually take ${meant} on port ${port}, but this sends ${protocol}.`,
      );
  }
  if (exporters.length === 0)
    report(
      'suspicious-setting',
      elementAt(root, ['exporters']) ?? root,
      ['exporters'],
      'There is no exporter, so no span leaves the broker.',
    );
  if (batch.maxExportBatchSize <= batch.maxQueueSize) return;
  const path = ['batch-span-processor', 'max-export-batch-size'];
  report(
    'suspicious-setting',
    elementAt(root, path) ?? elementAt(root, path.slice(0, 1)) ?? root,
    path,
    `A batch of ${batch.maxExportBatchSize} spans can never fill, as the queue holds ${batch.maxQueueSize}.`,
  );
}

function checkMappings(file: TracingFile, report: ReportAt): void {
  for (const [mapping, element] of mappingsWithElements(file)) {
    const tracing = elementAt(element, ['tracing']);
    if (!tracing) continue;
    const path = [...mapping.path, 'tracing'];
    checkElement(tracing, mappingShape, path, report);
    for (const setting of mapping.misplaced)
      report(
        'wrong-direction',
        elementAt(tracing, [setting]) ?? tracing,
        [...path, setting],
        describeMisplaced(mapping, setting),
      );
  }
  const routes = 'kinesis-to-mqtt-routes';
  for (const [index, route] of childrenOf(elementAt(file.root, [routes])).entries())
    for (const tracing of childrenOf(route, 'tracing'))
      report(
        'suspicious-setting',
        tracing,
        [routes, route.name, index, 'tracing'],
        '<tracing> belongs in each <kinesis-stream>, not in the route.',
      );
}

/** Checks one file by its content alone, wherever it is. `path` names elements, as a JSON pointer would fields. */
export function checkTracingFile(file: TracingFile): Finding[] {
  const { root, role, fault, doctypeAt, text } = file;
  if (fault) {
    const { line, column, message } = fault;
    return [
      { severity: 'error', code: 'not-xml', path: '', message: `This is not XML: ${message}.`, line, column },
    ];
  }
  const findings: Finding[] = [];
  const positionAt = positionsIn(text);
  const add = (code: CheckCode, offset: number, path: string, message: string): void =>
    void findings.push({ severity: severities[code], code, path, message, ...positionAt(offset) });
  const report: ReportAt = (code, { start }, path, message) => add(code, start, toPointer(path), message);

  if (doctypeAt !== undefined)
    add('ignored-dtd', doctypeAt, '', 'Sluice reads no DTD, and resolves no entity of one.');
  if (role === 'extension') checkExtension(root, report);
  else if (role === 'broker') checkElement(root, brokerShape, [], report);
  else if (role) checkMappings(file, report);
  else {
    const roots = tracingRoles.map((each) => `<${tracingFiles[each].root}>`);
    report('wrong-type', root, [], `The root element must be ${listOf(roots, 'or')}, not <${root.name}>.`);
  }
  return findings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

/** For a file under `tracing/`, which must also have the right name, and no secret. */
export function checkTracingDraft({ key, xml }: { key: string; xml: TracingFile }): Problem[] {
  const positionAt = positionsIn(xml.text);
  const warning = (code: CheckCode, { start }: Element, message: string): Finding => ({
    severity: severities[code],
    code,
    path: '',
    message,
    ...positionAt(start),
  });
  const findings = checkTracingFile(xml);
  if (!xml.root) return inFile(key, findings);
  if ((xml.role === 'extension' || xml.role === 'broker') && key !== keyOf(xml.role))
    findings.push(
      warning('misplaced-file', xml.root, `The sandbox reads such a file only as ${keyOf(xml.role)}.`),
    );
  for (const secret of secretsIn(xml.root))
    findings.push(
      warning(
        'secret-in-file',
        secret,
        `<${secret.name}> holds a secret. Keep it out of the workspace with \${ENV:NAME}.`,
      ),
    );
  return inFile(key, findings);
}
