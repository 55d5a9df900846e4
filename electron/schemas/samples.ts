import type { CompiledSchema } from '../../shared/engine/ports';
import { Failure, messageOf } from '../../shared/failure';
import { parseJson } from '../../shared/json/parse';
import { payloadBytes } from '../../shared/mqtt/message';
import { describeFormat } from '../../shared/schema/formats';
import {
  notationsOf,
  payloadOf,
  type Sample,
  type SampleCheck,
  type SampleFinding,
} from '../../shared/schema/sample';
import type { Source } from '../../shared/schema/source';
import { toHex } from '../../shared/text/bytes';
import { sentence, shorten } from '../../shared/text/wording';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { DecodeError } from '../formats/codec';
import { compileSchema, runtimeOf } from '../formats/runtime';
import { guarded, TooSlow } from '../workers/watchdog';

const maxCharacters = 2000;
const maxBytes = 512;

/** A field's name keeps its case. */
const asSentence = (clause: string): string => (clause.startsWith('the ') ? sentence(clause) : `${clause}.`);

function check(schema: CompiledSchema, sample: Sample): SampleCheck {
  const findings: SampleFinding[] = [];
  const diagnostics = {
    warn: (message: string) => void findings.push({ severity: 'warning', message }),
    assume: () => undefined,
  };
  const { notation, text } = sample;
  const payload = notation === 'json' ? schema.encode(text, diagnostics) : payloadOf(sample);
  const violations = schema.validate(payload, diagnostics);
  for (const { pointer, message, reason, ...position } of violations)
    findings.push({ severity: 'error', message: asSentence(message), path: pointer, ...position });
  if (notation === 'json') return { findings, counterpart: toHex(payloadBytes(payload), maxBytes) };
  if (notation === 'text' || violations.some(({ pointer }) => pointer === '')) return { findings };
  return {
    findings,
    counterpart: shorten(schema.decode(payload, { ...diagnostics, warn: () => undefined }), maxCharacters),
  };
}

/** Rejects with a Failure if the schema does not compile. */
export async function checkSample(
  source: Source,
  sample: Sample,
  workspace: Workspace,
): Promise<SampleCheck> {
  const schema = await compileSchema(source, policySetOf(workspace).schemas);
  const isJson =
    sample.notation === 'json' || (sample.notation === 'text' && describeFormat(source).payload === 'json');
  const fault = isJson ? parseJson(sample.text).fault : undefined;
  if (fault)
    return { findings: [{ ...fault, severity: 'error', message: `This is not JSON: ${fault.message}.` }] };
  try {
    return guarded(() => check(schema, sample));
  } catch (error) {
    if (error instanceof TooSlow)
      return {
        isUndecided: true,
        findings: [{ severity: 'warning', message: `Undecided. ${error.message}` }],
      };
    const { pointer, ...position } = error instanceof DecodeError ? error.place : {};
    return { findings: [{ severity: 'error', message: messageOf(error), path: pointer, ...position }] };
  }
}

/** The text of a valid sample, in the schema's usual notation. Rejects with a Failure if none is found. */
export async function sampleFor(source: Source, seed: number, workspace: Workspace): Promise<string> {
  const [notation = 'text'] = notationsOf(source);
  const runtime = await runtimeOf(source);
  for (const text of await runtime.samples(source, seed, policySetOf(workspace).schemas)) {
    const { findings, isUndecided } = await checkSample(source, { text, notation }, workspace);
    if (!isUndecided && findings.every(({ severity }) => severity !== 'error')) return text;
  }
  throw new Failure('No sample was found that matches this schema. Type one.');
}
