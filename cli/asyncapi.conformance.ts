import { Parser } from '@asyncapi/parser';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryWorkspace } from '../test-support/folders';
import { sluice } from '../test-support/sluice';
import { specPath } from '../test-support/specs';

const everest = 'everest_api/1/auth_token_validator/+';

/** Each with its number of policies and tests, one filter, and one note. */
const documents: Record<string, [number, number, string, string?]> = {
  'streetlights/streetlights-mqtt.yml': [4, 0, 'smartylighting/streetlights/1/0/action/+/dim'],
  'streetlights/streetlights-mqtt-asyncapi.yml': [4, 0, 'smartylighting/streetlights/1/0/action/+/dim'],
  'social-media/backend/asyncapi.yaml': [2, 0, 'comment/+/changed', 'none of its servers speaks MQTT'],
  'everest/powermeter_API.yaml': [6, 4, 'everest_api/1/powermeter/+/e2m/heartbeat', '--no-pathname'],
  'everest/auth_token_validator_API.yaml': [4, 2, `${everest}/e2m/heartbeat`, 'does not fit its schema'],
  'everest/auth_consumer_API.yaml': [4, 3, 'everest_api/1/auth_consumer/+/e2m/heartbeat'],
  'everest/display_message_API.yaml': [5, 2, 'everest_api/1/display_message/+/e2m/heartbeat'],
  'magistrala/mqtt.yaml': [1, 0, '/m/+/c/+/+', '--multi-level subtopic'],
  'dsx-exchange/bms.yaml': [69, 0, 'BMS/v1/PUB/Value/Rack/+/+', '13 more pairs of filters overlap'],
};

test('every document is listed', () => {
  const all = readdirSync(specPath('asyncapi'), { recursive: true, encoding: 'utf8' }).filter(
    (path) => /\.ya?ml$/.test(path) && /^asyncapi:/m.test(readFileSync(specPath('asyncapi', path), 'utf8')),
  );
  expect(all.sort()).toEqual(Object.keys(documents).sort());
});

test.each(Object.entries(documents))(
  '%s imports, passes, and exports',
  async (path, [policies, tests, filter, note = '']) => {
    const cwd = temporaryWorkspace({});
    const run = (...args: string[]) => sluice([...args, '--json'], { cwd });
    const { json } = await run('import', specPath('asyncapi', path));
    const count = (kind: string) => json.imported.filter((each) => each.kind === kind).length;
    const filters = readdirSync(join(cwd, 'policies')).map(
      (name) => JSON.parse(readFileSync(join(cwd, 'policies', name), 'utf8')).matching.topicFilter,
    );
    expect([count('policy'), count('test'), filters, json.notes.join()]).toEqual([
      policies,
      tests,
      expect.arrayContaining([filter]),
      expect.stringContaining(note),
    ]);
    expect(json.notes.join()).not.toContain('anything is allowed');

    const [check, tested, again] = await Promise.all([
      run('check'),
      run('test'),
      run('import', specPath('asyncapi', path), '--dry-run'),
      run('export', '--format', 'asyncapi', '--out', 'out.yaml'),
    ]);
    expect([check.status, tested.status, new Set(again.json.imported.map(({ action }) => action))]).toEqual([
      0,
      0,
      new Set(['unchanged']),
    ]);
    const diagnostics = await new Parser().validate(readFileSync(join(cwd, 'out.yaml'), 'utf8'));
    expect(diagnostics.filter(({ severity }) => severity === 0)).toEqual([]);
  },
);
