import fc from 'fast-check';
import { marked, type Token } from 'marked';
import { expect, test } from 'vitest';
import { planMarkdown } from './markdown';
import type { Plan, Step } from './step';

const stepWith = (more: Partial<Step>): Step => ({
  ...{ action: 'update', kind: 'data-policy', id: 'p', before: 'old\n', after: 'new\n' },
  ...{ versions: [], pins: [], notes: [], warnings: [], needs: [], ...more },
});
const planOf = (steps: Step[], more: Partial<Plan> = {}): Plan => ({
  ...{ broker: { name: 'prod', address: 'http://prod', product: 'enterprise' } },
  ...{ steps, warnings: [], problems: [], ...more },
});

/** What a renderer makes of it, without the contents of code. */
function outline(markdown: string) {
  const found: string[] = [];
  const note = (token: Token) => void found.push(token.type === 'text' ? token.raw : token.type);
  void marked.walkTokens(marked.lexer(markdown, { gfm: true }), note);
  return found;
}

test('it has the steps, the diffs and the counterexample', () => {
  const steps = [
    stepWith({
      action: 'new-version',
      kind: 'schema',
      id: 's',
      counterexample: '{"a":1}',
      warnings: ['This is a breaking change.'],
    }),
    stepWith({
      action: 'conflict',
      conflict: { reason: 'No commit has it.', action: 'update', cause: 'hotfix' },
    }),
  ];
  const html = marked.parse(planMarkdown(planOf(steps), { withDiff: true }), { async: false });
  expect(html).toContain('<p>1 change, 1 breaking change, 1 conflict.</p>');
  expect(html).toMatch(
    /schema <code>s<\/code>, <strong>breaking.*would be refused.*\{&quot;a&quot;:1\}.*language-diff">-old\n\+new/s,
  );
  expect(html).toMatch(/conflict \(hotfix\).*No commit has it/s);
});

test("whatever users' text holds, it changes nothing outside code", () => {
  const pieces = [
    '`',
    '```',
    '````',
    '~~~',
    '|',
    '\n',
    '\r',
    '\n\n',
    ' ',
    '    ',
    '\\',
    '@team',
    '#1',
    '<img src=x>',
    '</code>',
    '<!--',
    '[a](http://b.example)',
    'www.c.example',
    '**',
    '# ',
    '\u202e',
    '\u2028',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(''));
  const markdownOf = (word: string, other: string) =>
    planMarkdown(
      planOf(
        [
          stepWith({
            id: word,
            before: word,
            after: `${other}x`,
            counterexample: other,
            warnings: [word],
            notes: [other],
          }),
        ],
        {
          broker: { name: other, address: '', product: '' },
          environment: word,
          warnings: [other],
          problems: [{ severity: 'error', code: '', file: word, path: other, message: word }],
        },
      ),
      { appendix: [word, other] },
    );
  const plain = outline(markdownOf('a', 'b'));
  fc.assert(
    fc.property(text, text, (word, other) => void expect(outline(markdownOf(word, other))).toEqual(plain)),
    { numRuns: 300 },
  );
});

test('a large plan fits in a comment, keeps what needs a decision, and says what is missing', () => {
  const many = Array.from({ length: 3000 }, (_, at) =>
    stepWith({ id: `policy-${at}`, after: '日本語\n'.repeat(500) }),
  );
  const last = stepWith({
    id: 'last',
    action: 'conflict',
    conflict: { reason: 'Theirs.', action: 'update' },
  });
  const markdown = planMarkdown(planOf([...many, last]));
  expect(Buffer.byteLength(markdown)).toBeLessThan(65_536);
  expect(markdown).toMatch(/3,000 changes, 1 conflict.*`last`.*[\d,]+ more steps and some diffs do not fit/s);
});
