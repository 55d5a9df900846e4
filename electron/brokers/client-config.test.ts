import { expect, test } from 'vitest';
import { clientConfigAt } from '../../test-support/connections';
import { withoutSecrets } from './client-config';

test.each([
  ['b', 'Bad table: "b"', 'Bad table: "***"'],
  ['long-$&-secret', 'Xlong-$&-secretX', 'X***X'],
  ['b', 'Basic YWRhOmI=', 'Basic ***'],
])("the secret %s is taken out of a broker's words, and words stay whole", (login, said, shown) =>
  expect(withoutSecrets(said, clientConfigAt([], { username: 'ada', secrets: { login } }))).toBe(shown),
);
