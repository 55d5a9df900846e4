import type { Diagnostics } from '../../shared/engine/ports';
import { shorten } from '../../shared/text/wording';

/** What a result says where Sluice cannot be sure that a script did as it would on the broker. */

const warnings = new Map<string, (call: string) => string>([
  [
    'locale',
    (call) =>
      `A script uses ${call}. Sluice answers as V8 with Intl, by default in en-US and UTC. The broker's V8 may have other defaults, or no Intl.`,
  ],
  ['newer', (call) => `A script calls ${call}, which is newer than ECMAScript 2024. The broker may lack it.`],
  ['absent', (name) => `A script names ${name}, which V8 has and Sluice lacks.`],
  [
    'memory',
    () => "A script caught the error of reaching Sluice's memory limit. The broker's limit differs.",
  ],
  ['error-text', (name) => `A script reads ${name}, whose text differs on the broker.`],
  [
    'depth',
    () => "A script's recursion reached the end of Sluice's stack. The broker's ends at another depth.",
  ],
  [
    'no-client',
    (call) => `A script calls ${call} while it loads. There is no client yet, so Sluice ignores that.`,
  ],
]);

/** A remark is a kind, and after a space the call that it is about. */
export function report(remark: string, diagnostics: Diagnostics): void {
  const [kind = '', call = ''] = remark.split(' ');
  const warning = warnings.get(kind)?.(shorten(call));
  if (warning) diagnostics.warn(warning);
  else if (kind === 'utc' || kind === 'math') diagnostics.assume(`script-${kind}`);
}

const inexactMath =
  /\bMath\s*\.\s*(sin|cos|cosh|tanh|exp|log|log10|log1p|pow|hypot)\b|[\w)\]] *\*\*[ =]*[\w(-]/;

/** Those that go by a script's text, since watching each such call would slow it. */
export const remarksOnText = (script: string): string[] => [
  ...(inexactMath.test(script) ? ['math'] : []),
  ...(script.match(/\b(Atomics|WebAssembly|fromAsync|rawJSON)\b/g) ?? []).map((name) => `absent ${name}`),
];
