import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { auditTime, formatAuditLine, parseAuditLine } from '../../shared/broker/audit-line';
import { useOwnHome } from '../../test-support/publisher';
import { appendAudit, auditFiles, readAudit } from './audit-log';

const entry = {
  user: 'ana',
  ip: '10.0.0.2',
  node: 'broker:8888',
  source: 'rest-api [Sluice app]',
  event: 'Created schema "a"',
};

test("a line has HiveMQ's format, in local time", () => {
  useOwnHome();
  vi.stubEnv('TZ', 'America/St_Johns');
  expect(formatAuditLine({ ...entry, time: auditTime(new Date('2026-01-02T01:04:05.006Z')) })).toBe(
    '2026-01-01T21:34:05,006-03:30 | user:"ana" | IP:"10.0.0.2" | node:"broker:8888" | source:"rest-api [Sluice app]" | Created schema "a"',
  );
});

test('no value can forge a line or a field', () => {
  const piece = fc.oneof(
    fc.constantFrom('\n', '\r', '\u0085', '\u2028', '\u202e', '"', '\\', '" | IP:"', ' | '),
    fc.string({ unit: 'binary' }),
  );
  const text = fc.array(piece).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, text, (user, event) => {
      const line = formatAuditLine({ ...entry, time: 'now', user, event });
      expect(line).not.toMatch(/[\p{Cc}\u2028\u2029\u202e]/u);
      expect(line.split('|')).toHaveLength(6);
      expect(parseAuditLine(line)).toMatchObject({ ip: entry.ip, node: entry.node, source: entry.source });
      expect(parseAuditLine(`damaged ${event}`).user).toBe('');
    }),
  );
});

test('the file rolls once a day, and no line is lost if a day comes twice', () => {
  useOwnHome();
  for (const [day, event] of [
    [1, 'a'],
    [1, 'b'],
    [2, 'c'],
    [1, 'd'],
    [3, 'e'],
  ] as const)
    appendAudit({ ...entry, event }, new Date(2026, 2, day, 12));
  expect(
    auditFiles().map((file) => [
      file,
      readAudit(file)
        .map(({ event }) => event)
        .join(''),
    ]),
  ).toEqual([
    ['audit.log', 'e'],
    ['audit.2026-03-02.log', 'c'],
    ['audit.2026-03-01.log', 'dba'],
  ]);
  expect(readAudit('../connections.json')).toEqual([]);
});
