import { describeFailure, type TestOutcome, type TestReport } from './report';

/** XML 1.0 has no way at all to write most control characters, so those become visible escapes. */
const escape = (text: string): string =>
  text
    .replace(
      /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

const seconds = (tests: readonly TestOutcome[]): string =>
  (tests.reduce((sum, test) => sum + test.milliseconds, 0) / 1000).toFixed(3);

function testCase(test: TestOutcome, suite: string): string {
  const opening = `    <testcase name="${escape(test.id)}" classname="${escape(suite)}" file="${escape(test.file)}" time="${seconds([test])}"`;
  if (test.status === 'passed') return `${opening}/>`;
  const tag = test.status === 'failed' ? 'failure' : 'error';
  const lines = test.failures.map((failure) => escape(describeFailure(failure)));
  return `${opening}>\n      <${tag} message="${lines[0] ?? ''}">${lines.join('\n')}</${tag}>\n    </testcase>`;
}

export function toJunit({ tests }: Pick<TestReport, 'tests'>, suite: string): string {
  const count = (status: TestOutcome['status']): number =>
    tests.filter((test) => test.status === status).length;
  const totals = `name="${escape(suite)}" tests="${tests.length}" failures="${count('failed')}" errors="${count('broken')}" time="${seconds(tests)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...tests.map((test) => testCase(test, suite)),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
