import { discover } from '../../shared/discovery/discover';
import type { Choices, Findings } from '../../shared/discovery/findings';
import type { Compile } from '../../shared/discovery/group';
import type { Observations } from '../../shared/discovery/observations';
import { formats } from '../../shared/schema/formats';
import { compileSchema } from '../formats/runtime';

const quiet = { warn: () => undefined, assume: () => undefined };

/** The schemas are Sluice's own, and hold no user's pattern, so they need no watchdog. */
const compile: Compile = async (schema) => {
  const source = {
    folder: '',
    settings: { format: 'json' },
    files: { [formats.json.file]: JSON.stringify(schema) },
  };
  const compiled = await compileSchema(source, new Map());
  return (payload) => compiled.validate(payload, quiet);
};

export const findingsOf = (observations: Observations, choices?: Choices): Promise<Findings> =>
  discover(observations, compile, choices);
